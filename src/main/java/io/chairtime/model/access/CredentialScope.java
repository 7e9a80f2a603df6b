package io.chairtime.model.access;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Whether a credential or token may read or write. */
public enum CredentialScope {
  READ,
  WRITE;

  public static final Set<CredentialScope> ALL =
      Collections.unmodifiableSet(EnumSet.allOf(CredentialScope.class));

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Parses an OAuth2 scope string. The result is empty if it names an unknown scope. */
  public static Optional<Set<CredentialScope>> parse(String scopes) {
    Set<CredentialScope> parsed = EnumSet.noneOf(CredentialScope.class);
    for (String word : scopes.strip().split(" +", -1)) {
      Optional<CredentialScope> scope =
          Arrays.stream(values()).filter(known -> known.label().equals(word)).findFirst();
      if (scope.isEmpty()) return Optional.empty();
      parsed.add(scope.get());
    }
    return Optional.of(parsed);
  }

  public static String format(Set<CredentialScope> scopes) {
    return scopes.stream().sorted().map(CredentialScope::label).collect(Collectors.joining(" "));
  }
}
