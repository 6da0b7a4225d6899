package dev.spectralbridges.testkit;

import java.util.SplittableRandom;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Gives a property a fixed seed if it has none, so that a build fails only when something changed.
 * Two system properties turn that into a search for faults: {@code bridges.tries} multiplies the
 * tries and draws a fresh seed, and {@code bridges.seed} sets the seed, to repeat a failure.
 */
public final class SeedHook implements AroundPropertyHook {
  private static final String FRESH = Long.toString(new SplittableRandom().nextLong());

  /** What is multiplied where a property declares no tries; a hook cannot see the default. */
  private static final int UNDECLARED_TRIES = 40;

  /** For jqwik to call. */
  public SeedHook() {}

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    Property declared = context.targetMethod().getAnnotation(Property.class);
    if (declared == null) {
      return property.execute();
    }
    String factor = System.getProperty("bridges.tries");
    String fixed = declared.seed().isEmpty() ? "1" : declared.seed();
    String seed = System.getProperty("bridges.seed", factor == null ? fixed : FRESH);
    context.attributes().setSeed(seed);
    if (factor == null) {
      return property.execute();
    }
    if (!factor.matches("[1-9]\\d{0,4}")) {
      throw new IllegalArgumentException(
          "bridges.tries is " + factor + "; it must be a whole number from 1 to 99999");
    }
    int tries = declared.tries() > 0 ? declared.tries() : UNDECLARED_TRIES;
    context.attributes().setTries(tries * Integer.parseInt(factor));
    PropertyExecutionResult result = property.execute();
    String advice = "Repeat it with -Dbridges.tries=%s -Dbridges.seed=%s. ".formatted(factor, seed);
    return result
        .throwable()
        .filter(_ -> result.status() == PropertyExecutionResult.Status.FAILED)
        .filter(cause -> !String.valueOf(cause.getMessage()).startsWith(advice))
        .map(cause -> result.mapToFailed(new AssertionError(advice + cause, cause)))
        .orElse(result);
  }
}
