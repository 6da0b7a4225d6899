package dev.spectralbridges.methods.centres;

import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.serving.model.DenseFinder;

/** Sites among dense rows that have no faster search than their finder's own. */
public record ScannedSites(FeatureMap map, DenseFinder finder) implements Sites {}
