package io.chairtime.cli;

import io.chairtime.identity.SigningKeys;
import io.chairtime.store.node.InvalidationLog;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code keys} command, which rotates the key that signs access tokens. */
@CommandLine.Command(name = "keys", description = "Manage the keys that sign access tokens.")
final class KeysCommand {
  @CommandLine.Command(
      name = "rotate",
      description = "Sign with a new key from now on.",
      sortOptions = false)
  void rotate(
      @Option(
              names = "--revoke",
              description = "End all access tokens signed so far, as after a leak.")
          boolean revoke,
      @Mixin StorageOptions storage) {
    DirectDatabaseRunner.run(
        storage,
        command ->
            SigningKeys.rotate(
                    new InvalidationLog(command.database()), command.clock().instant(), revoke)
                .map(
                    id ->
                        "Key "
                            + id
                            + " signs from now on. Earlier tokens "
                            + (revoke ? "no longer work." : "work until they expire.")));
  }
}
