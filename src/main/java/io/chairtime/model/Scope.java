package io.chairtime.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What a credential may do. */
public enum Scope {
  READ,
  WRITE;

  public static final Set<Scope> ALL = Collections.unmodifiableSet(EnumSet.allOf(Scope.class));

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Reads an OAuth2 scope string; none if it names a scope that does not exist. */
  public static Optional<Set<Scope>> parse(String scopes) {
    Set<Scope> parsed = EnumSet.noneOf(Scope.class);
    for (String word : scopes.strip().split(" +", -1)) {
      Optional<Scope> scope =
          Arrays.stream(values()).filter(known -> known.label().equals(word)).findFirst();
      if (scope.isEmpty()) return Optional.empty();
      parsed.add(scope.get());
    }
    return Optional.of(parsed);
  }

  public static String format(Set<Scope> scopes) {
    return scopes.stream().sorted().map(Scope::label).collect(Collectors.joining(" "));
  }
}
