package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import java.util.List;
import java.util.Map;

/** A chain. Nothing of one company is visible to another. */
public record Company(
    long id,
    String name,
    List<Holiday> holidays,
    List<CustomField> customFields,
    SubscriptionPlan plan) {
  public Company {
    Require.name("name", name);
    Require.atMost("holidays", holidays.size(), Holiday.MAX);
    Require.atMost("customFields", customFields.size(), CustomField.MAX);
    if (customFields.stream().map(CustomField::key).distinct().count() < customFields.size())
      throw Problem.invalid("customFields", "must not repeat a key.");
  }

  /** With {@code complete}, every required field must be answered. */
  public void checkAnswers(Map<String, Object> answers, boolean complete) {
    for (String key : answers.keySet()) {
      if (customFields.stream().noneMatch(field -> field.key().equals(key)))
        throw Problem.invalid("customFields." + key, "is not one of the company's custom fields.");
    }
    for (CustomField field : customFields) {
      String name = "customFields." + field.key();
      Object answer = answers.get(field.key());
      if (answer == null && complete && field.required())
        throw Problem.invalid(name, "is required.");
      String expected = answer == null ? null : field.expectedInsteadOf(answer);
      if (expected != null) throw Problem.invalid(name, "must be " + expected + ".");
    }
  }
}
