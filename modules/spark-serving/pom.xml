<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.spectralbridges</groupId>
    <artifactId>bridges-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bridges-spark-serving</artifactId>
  <name>Spectral Bridges: Spark serving</name>
  <description>Applies a saved model on Spark, on Java 17 or later.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <!-- The tests fit their models on Java 25. -->
    <maven.compiler.testRelease>25</maven.compiler.testRelease>
    <!-- Spark's jars name files and annotations that are not there. -->
    <lint.exceptions>,-path,-classfile</lint.exceptions>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-serving</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.scala-lang</groupId>
      <artifactId>scala-library</artifactId>
      <version>${scala.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-api</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>${test.jvm.flags} @../spark/jvm.args</argLine>
          <useManifestOnlyJar>false</useManifestOnlyJar>
          <!-- Spark's workers start executor JVMs from a home folder, which may be empty. -->
          <environmentVariables>
            <SPARK_HOME>${project.build.directory}/spark-home</SPARK_HOME>
            <SPARK_SCALA_VERSION>2.13</SPARK_SCALA_VERSION>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            <JAVA_HOME/>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
