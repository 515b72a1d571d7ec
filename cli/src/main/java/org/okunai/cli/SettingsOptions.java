package org.okunai.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.okunai.format.settings.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --config} option that every command has. */
final class SettingsOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A file of settings, as in conf/. Default: $OKUNAI_CONFIG.")
  private @Nullable Path file;

  /** The defaults, then the file, then the environment. The command lays its options on top. */
  Settings load() {
    Consumer<String> warn =
        text -> requireNonNull(command).commandLine().getErr().println("warning: " + text);
    String named = System.getenv().getOrDefault("OKUNAI_CONFIG", "");
    Path chosen = file != null ? file : named.isBlank() ? null : Path.of(named);
    Settings settings =
        chosen == null ? Settings.defaults() : Settings.defaults().withFile(chosen, warn);
    return settings.withEnvironment(System.getenv(), warn);
  }
}
