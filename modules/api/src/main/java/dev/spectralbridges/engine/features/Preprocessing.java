package dev.spectralbridges.engine.features;

/**
 * What to do to rows before clustering, in this order.
 *
 * @param components principal components to keep, or 0 for no PCA
 * @param landmarks landmarks of a Nyström map, or 0 for none
 * @param degree the degree of a polynomial kernel, or 0 for the RBF kernel
 * @param gamma the kernel's γ, or 0 for one over the total variance
 */
public record Preprocessing(
    boolean standardize,
    boolean normalize,
    int components,
    int landmarks,
    int degree,
    double gamma) {}
