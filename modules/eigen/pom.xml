<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.spectralbridges</groupId>
    <artifactId>bridges-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bridges-eigen</artifactId>
  <name>Spectral Bridges: eigen</name>
  <description>Internal: eigenpairs through LAPACKE or plain Java.</description>

  <dependencies>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-data</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-bindings</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- A process has one solver, so the tests run again for the other. Each is forced, or small problems would stay in Java. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>${test.jvm.flags} -Dspectralbridges.solver=lapacke</argLine>
        </configuration>
        <executions>
          <execution>
            <id>java-solver</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>java</reportNameSuffix>
              <argLine>${test.jvm.flags} -Dspectralbridges.solver=java</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
