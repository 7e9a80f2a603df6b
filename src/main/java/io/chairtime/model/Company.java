package io.chairtime.model;

/** A chain. Nothing of one company is visible to another. */
public record Company(long id, String name) {
  public Company {
    Require.name("name", name);
  }
}
