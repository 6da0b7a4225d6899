/**
 * Tests to run in your own build. Implement {@link dev.spectralbridges.testkit.AffinityProperties}
 * and {@link dev.spectralbridges.testkit.SavedModelProperties} to check the library on your rows,
 * or extend {@link dev.spectralbridges.testkit.ClustererContract} to check a method with your
 * options.
 */
package dev.spectralbridges.testkit;
