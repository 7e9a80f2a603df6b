package io.chairtime.model;

import java.util.List;

/** A shop with its team, its menu, and the questions that come with a booking. */
public record ShopFront(
    Shop shop, List<Resource> stylists, List<Offer> offers, List<CustomField> customFields) {}
