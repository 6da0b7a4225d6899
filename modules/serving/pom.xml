<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.spectralbridges</groupId>
    <artifactId>bridges-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bridges-serving</artifactId>
  <name>Spectral Bridges: serving</name>
  <description>Labels points with a saved model, on Java 17 or later and with no dependency.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <test.jvm.flags>-ea</test.jvm.flags>
  </properties>

  <profiles>
    <!-- The tests run once more on the Java 17 that this variable names. -->
    <profile>
      <id>java-17</id>
      <activation>
        <property>
          <name>env.JAVA17_HOME</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>java-17</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <jvm>${env.JAVA17_HOME}/bin/java</jvm>
                  <reportNameSuffix>java-17</reportNameSuffix>
                  <systemPropertyVariables>
                    <bridges.java>17</bridges.java>
                  </systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
