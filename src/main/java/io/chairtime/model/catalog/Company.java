package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import java.util.List;
import java.util.Map;

/** One business, such as a salon chain. No company can see another's data. */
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

  /**
   * Validates answers to the custom fields. With {@code complete}, every required field must have
   * an answer.
   */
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
