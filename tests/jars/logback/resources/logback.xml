<configuration>
  <property name="layout" value="%-5level [%thread] %logger{10} %method:%line %X{user} - %msg%n%ex{1}"/>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>INFO</level></filter>
    <encoder><pattern>${layout}</pattern><charset>UTF-8</charset></encoder>
  </appender>
  <appender name="file" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <file>logs/app.log</file>
    <rollingPolicy class="ch.qos.logback.core.rolling.FixedWindowRollingPolicy"><fileNamePattern>logs/app-%i.log</fileNamePattern></rollingPolicy>
    <triggeringPolicy class="ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy"><maxFileSize>5MB</maxFileSize></triggeringPolicy>
    <encoder><pattern>${layout}</pattern></encoder>
  </appender>
  <root level="debug"><appender-ref ref="console"/><appender-ref ref="file"/></root>
</configuration>
