package io.chairtime.model;

import java.util.List;

/** A shop with its team and its menu. */
public record ShopFront(Shop shop, List<Resource> stylists, List<Offer> offers) {}
