<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>macosx-x86_64</id>
  <formats><format>zip</format></formats>
  <componentDescriptors><componentDescriptor>../common.xml</componentDescriptor></componentDescriptors>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <fileMode>0644</fileMode>
      <includes>
        <include>org.bytedeco:openblas:jar:macosx-x86_64:*</include>
        <include>com.aayushatharva.brotli4j:native-osx-x86_64</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
