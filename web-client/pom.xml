<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.okunai</groupId>
    <artifactId>okunai</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>okunai-web-client</artifactId>
  <description>The viewer and the kiosk, as static files under org/okunai/web/</description>

  <properties>
    <!-- -Dweb.skip builds the Java modules without Node, and leaves the viewer as it was. -->
    <web.skip>false</web.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>build-viewer</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${web.skip}</skip>
              <executable>npm</executable>
              <commandlineArgs>run --silent install-and-build</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
