<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>faircast</groupId>
    <artifactId>faircast-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>faircast-auditor</artifactId>
  <description>The topology that turns scores into fairness reports and alerts</description>

  <properties>
    <tests.jvm>${tests.jvm.broker}</tests.jvm>
  </properties>

  <dependencies>
    <dependency>
      <groupId>faircast</groupId>
      <artifactId>faircast-kafka</artifactId>
    </dependency>
    <dependency>
      <groupId>faircast</groupId>
      <artifactId>faircast-fairness</artifactId>
    </dependency>
    <dependency>
      <groupId>faircast</groupId>
      <artifactId>faircast-embedded</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams-test-utils</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
