package dev.spectralbridges.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * A value on its way between JVMs. Many clusters are set to Kryo, whose version in Spark cannot
 * write records; the annotation here and on the blocks has it hand them to Java's serializer.
 */
@DefaultSerializer(JavaSerializer.class)
record Parcel<T>(T content) implements Serializable {}
