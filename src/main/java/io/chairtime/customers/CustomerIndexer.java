package io.chairtime.customers;

import io.chairtime.catalog.CompanyEditTransactions;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Empties a company's queue for the search index, in the background. No answer depends on how far
 * it has got. Thread-safe.
 */
final class CustomerIndexer {
  private static final Logger log = LoggerFactory.getLogger(CustomerIndexer.class);

  /** Each takes one of the connections that requests use. */
  private static final int MAX_COMPANIES = 2;

  private final CompanyEditTransactions edits;
  private final Set<Long> running = new HashSet<>();

  CustomerIndexer(CompanyEditTransactions edits) {
    this.edits = edits;
  }

  void catchUp(long companyId) {
    if (begin(companyId)) indexNext(companyId);
  }

  private void indexNext(long companyId) {
    edits
        .read(sql -> CustomerTextSearchRows.indexSome(sql, companyId))
        .onFailure(failure -> log.warn("Could not index customers: {}", failure.getMessage()))
        .otherwise(false)
        .onSuccess(
            more -> {
              if (more) indexNext(companyId);
              else end(companyId);
            });
  }

  private synchronized boolean begin(long companyId) {
    return running.size() < MAX_COMPANIES && running.add(companyId);
  }

  private synchronized void end(long companyId) {
    running.remove(companyId);
  }
}
