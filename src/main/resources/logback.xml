<configuration>
  <!-- Standard output is for what a command prints; the log goes to standard error. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>

  <!-- An event loop must never wait for a slow terminal. -->
  <appender name="background" class="ch.qos.logback.classic.AsyncAppender">
    <appender-ref ref="stderr"/>
    <queueSize>4096</queueSize>
    <neverBlock>true</neverBlock>
  </appender>

  <logger name="io.chairtime" level="${CHAIRTIME_LOG_LEVEL:-INFO}"/>
  <!-- Recovery after a crash is routine here, and Chronicle warns about each step of it. -->
  <logger name="net.openhft" level="ERROR"/>

  <!-- Both warn many times a second while a node is away. The cluster's own lines say it once. -->
  <logger name="com.hazelcast" level="${CHAIRTIME_HAZELCAST_LOG_LEVEL:-ERROR}"/>
  <logger name="io.vertx.core.eventbus" level="ERROR"/>
  <!-- It reports each reset of a bus connection as an error. -->
  <logger name="io.vertx.core.net.impl.ConnectionBase" level="OFF"/>

  <root level="WARN">
    <appender-ref ref="background"/>
  </root>
</configuration>
