package dev.spectralbridges.contract;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.methods.Agglomerative;
import dev.spectralbridges.methods.Linkage;
import dev.spectralbridges.testkit.ClustererContract;
import org.junit.jupiter.api.Nested;

final class AgglomerativeContractTest {
  abstract static class Contract extends ClustererContract {
    private final Linkage linkage;

    Contract(Linkage linkage) {
      this.linkage = linkage;
    }

    @Override
    protected Clusterer clusterer(int k, double length, int threads) {
      return Agglomerative.builder().linkage(linkage).clusters(k).threads(threads).build();
    }
  }

  @Nested
  final class Single extends Contract {
    Single() {
      super(Linkage.SINGLE);
    }
  }

  @Nested
  final class Complete extends Contract {
    Complete() {
      super(Linkage.COMPLETE);
    }
  }

  @Nested
  final class Average extends Contract {
    Average() {
      super(Linkage.AVERAGE);
    }
  }

  @Nested
  final class Ward extends Contract {
    Ward() {
      super(Linkage.WARD);
    }
  }
}
