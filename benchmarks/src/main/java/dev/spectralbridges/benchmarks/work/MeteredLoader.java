package dev.spectralbridges.benchmarks.work;

import static java.lang.constant.ConstantDescs.MTD_void;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;

/**
 * Loads a second copy of the library, which tells the {@link Meter} of each floating-point product
 * and each read of rows. So the product itself carries no counters, and none can be forgotten.
 */
final class MeteredLoader extends ClassLoader {
  private static final ClassDesc METER = ClassDesc.of(Meter.class.getName());
  private static final String COPY =
      "(Ljava/lang/foreign/MemorySegment;Ljava/lang/foreign/ValueLayout;JLjava/lang/Object;II)V";

  MeteredLoader() {
    super(Meter.class.getClassLoader());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("dev.spectralbridges.") || name.equals(Meter.class.getName())) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      ClassFile files = ClassFile.of();
      byte[] bytes =
          files.transformClass(
              files.parse(in.readAllBytes()),
              ClassTransform.transformingMethodBodies(MeteredLoader::meter));
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static void meter(CodeBuilder code, CodeElement element) {
    if (element instanceof InvokeInstruction call && call.type().equalsString(COPY)) {
      code.invokestatic(METER, "copy", call.typeSymbol());
      return;
    }
    if ((element instanceof InvokeInstruction call && call.name().equalsString("fma"))
        || (element instanceof Instruction step
            && (step.opcode() == Opcode.FMUL || step.opcode() == Opcode.DMUL))) {
      code.invokestatic(METER, "product", MTD_void);
    }
    code.with(element);
  }
}
