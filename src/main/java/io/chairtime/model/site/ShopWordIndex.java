package io.chairtime.model.site;

import java.text.Normalizer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds shops by how the words of their names and addresses begin. Immutable. */
final class ShopWordIndex {
  /** Chinese, Japanese and Thai put no spaces between words, so each character counts as one. */
  private static final String UNSPACED = "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]";

  private static final Pattern WORD =
      Pattern.compile(UNSPACED + "|[\\p{L}\\p{N}&&[^" + UNSPACED + "]]+");

  private final int size;
  private final NavigableMap<String, int[]> shopsByWord = new TreeMap<>();

  /** A shop is known by the position of its text in this list. */
  ShopWordIndex(List<String> texts) {
    size = texts.size();
    Map<String, IntStream.Builder> found = new HashMap<>();
    for (int shop = 0; shop < size; shop++) {
      for (String word : wordsOf(texts.get(shop)))
        found.computeIfAbsent(word, unseen -> IntStream.builder()).add(shop);
    }
    found.forEach((word, shops) -> shopsByWord.put(word, shops.build().toArray()));
  }

  /** The shops that have, for each word of the query, a word that begins with it. */
  BitSet matching(String query) {
    BitSet all = new BitSet(size);
    all.set(0, size);
    for (String start : wordsOf(query)) {
      BitSet having = new BitSet(size);
      for (int[] shops : shopsByWord.subMap(start, start + Character.MAX_VALUE).values()) {
        for (int shop : shops) having.set(shop);
      }
      all.and(having);
    }
    return all;
  }

  private static List<String> wordsOf(String text) {
    return WORD.matcher(fold(text)).results().map(MatchResult::group).distinct().toList();
  }

  private static String fold(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .toUpperCase(Locale.ROOT)
        .replaceAll("[\\p{M}'’‘`ʼ]", "")
        .replace('Ø', 'O')
        .replace('Ł', 'L')
        .replace('Đ', 'D')
        .replace("Æ", "AE")
        .replace("Œ", "OE");
  }
}
