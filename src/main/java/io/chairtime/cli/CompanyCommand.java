package io.chairtime.cli;

import io.chairtime.accounts.CompanyCreation;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.PasswordHasher;
import io.chairtime.model.Require;
import io.chairtime.model.catalog.SubscriptionPlan;
import io.chairtime.store.node.InvalidationLog;
import io.vertx.core.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code company} command, which creates companies and sets their plans. */
@CommandLine.Command(name = "company", description = "Manage companies.")
final class CompanyCommand {
  @CommandLine.Command(
      name = "create",
      description = "Create a company, and print its credentials as JSON.",
      sortOptions = false)
  void create(
      @Option(
              names = "--name",
              required = true,
              paramLabel = "NAME",
              description = "The company's name.")
          String name,
      @Option(
              names = "--owner-email",
              required = true,
              paramLabel = "EMAIL",
              description = "Its owner's email.")
          String ownerEmail,
      @Mixin StorageOptions storage) {
    CompanyCreation.check(name, ownerEmail);
    DirectDatabaseRunner.run(
        storage,
        command ->
            new CompanyCreation(
                    command.clock(), command.database(), new PasswordHasher(command.vertx()))
                .create(name, ownerEmail)
                .map(Json::encodePrettily));
  }

  @CommandLine.Command(
      name = "plan",
      description = "Replace a company's plan. A cap that is left out is no cap.",
      sortOptions = false)
  void plan(
      @Option(
              names = "--company-id",
              required = true,
              paramLabel = "ID",
              description = "The company.")
          long companyId,
      @Option(names = "--customers", paramLabel = "N", description = "The most customers.")
          @Nullable Integer customers,
      @Option(
              names = "--appointments-per-month",
              paramLabel = "N",
              description = "The most appointments made in a month.")
          @Nullable Integer appointments,
      @Option(
              names = "--trial-days",
              paramLabel = "N",
              description = "Days from now until the caps apply.")
          @Nullable Integer trialDays,
      @Mixin StorageOptions storage) {
    if (trialDays != null) Require.range("--trial-days", trialDays, 0, 3660);
    Instant trialEnd =
        trialDays == null
            ? null
            : Instant.now().truncatedTo(ChronoUnit.SECONDS).plus(Duration.ofDays(trialDays));
    SubscriptionPlan plan = new SubscriptionPlan(customers, appointments, trialEnd);
    DirectDatabaseRunner.run(
        storage,
        command ->
            new CatalogServices(
                    new CompanyEditTransactions(
                        command.database(),
                        new InvalidationLog(command.database()),
                        command.clock()))
                .companies()
                .setPlan(companyId, plan)
                .map(CompanyCommand::describe));
  }

  private static String describe(SubscriptionPlan plan) {
    return "Customers: %s. Appointments a month: %s.%s"
        .formatted(
            Objects.toString(plan.customers(), "no cap"),
            Objects.toString(plan.appointmentsPerMonth(), "no cap"),
            plan.trialEndsAt() == null ? "" : " The trial ends at " + plan.trialEndsAt() + ".");
  }
}
