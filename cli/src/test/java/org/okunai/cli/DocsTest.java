package org.okunai.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DocsTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)[^)]*\\)");
  private static final Path ROOT = Path.of(System.getProperty("okunai.root"));

  @Test
  void everyLinkLeadsSomewhereAndTheReadmeListsEveryPage() throws IOException {
    List<Path> pages;
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      pages = docs.filter(file -> file.toString().endsWith(".md")).toList();
    }
    Path readme = ROOT.resolve("README.md");
    for (Path page : Stream.concat(pages.stream(), Stream.of(readme)).toList()) {
      assertThat(
              LINK.matcher(Files.readString(page))
                  .results()
                  .map(link -> page.resolveSibling(link.group(1)))
                  .filter(Files::notExists))
          .as("broken in %s", page)
          .isEmpty();
    }
    assertThat(Files.readString(readme))
        .contains(pages.stream().map(page -> "(docs/" + page.getFileName() + ")").toList());
  }
}
