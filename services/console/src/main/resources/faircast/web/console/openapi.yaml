openapi: 3.1.0
info:
  title: Faircast
  version: "1"
  description: >-
    All that the console shows and does. A step label is written as its step needs: 2019, 2020-10-03 or
    2012-06-07T08:05:00-07:00. A figure that is not known is null. Later releases may add fields. A browser may POST
    and DELETE only from the console's own page.
servers:
  - url: ..
security:
  - {}
  - token: []
paths:
  /api/status:
    get:
      operationId: status
      summary: The installation as a whole
      responses:
        "200":
          description: Its state now
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Status" }
        default: { $ref: "#/components/responses/Error" }
  /api/panels:
    get:
      operationId: panels
      summary: Every panel in brief
      parameters:
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: In order of name
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/Panel" } }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}:
    get:
      operationId: panel
      summary: One panel in brief
      parameters:
        - $ref: "#/components/parameters/panel"
      responses:
        "200":
          description: The panel
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Panel" }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/series:
    get:
      operationId: series
      summary: A panel's series
      parameters:
        - $ref: "#/components/parameters/panel"
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/group"
        - $ref: "#/components/parameters/series"
        - $ref: "#/components/parameters/order"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: Aggregates are among them
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/Series" } }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/places:
    get:
      operationId: places
      summary: The series that have coordinates
      parameters:
        - $ref: "#/components/parameters/panel"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: In a scattered order, so that any page is an even sample
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/Series" } }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/detail:
    get:
      operationId: detail
      summary: One series' past, forecast and neighbours
      parameters:
        - $ref: "#/components/parameters/panel"
        - $ref: "#/components/parameters/oneSeries"
        - $ref: "#/components/parameters/steps"
        - $ref: "#/components/parameters/at"
      responses:
        "200":
          description: The series
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Detail" }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/forecasts:
    get:
      operationId: forecasts
      summary: Each series' newest forecast
      parameters:
        - $ref: "#/components/parameters/panel"
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/group"
        - $ref: "#/components/parameters/series"
        - $ref: "#/components/parameters/order"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: Series that have none are left out
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/Forecast" } }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/forecasts.csv:
    get:
      operationId: forecastsCsv
      summary: The same as a forecasts file, not paged
      parameters:
        - $ref: "#/components/parameters/panel"
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/group"
        - $ref: "#/components/parameters/series"
        - $ref: "#/components/parameters/order"
        - $ref: "#/components/parameters/marks"
        - $ref: "#/components/parameters/means"
      responses:
        "200":
          description: "series,origin,horizon,time, and a column for each level"
          headers:
            Faircast-Stale-Series:
              description: How many of its forecasts are stale.
              schema: { type: integer }
          content:
            text/csv:
              schema: { type: string }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/past:
    get:
      operationId: past
      summary: What was forecast at a time, or for it, beside what happened. Give at or for.
      parameters:
        - $ref: "#/components/parameters/panel"
        - $ref: "#/components/parameters/at"
        - $ref: "#/components/parameters/for"
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/group"
        - $ref: "#/components/parameters/series"
        - $ref: "#/components/parameters/order"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: First issues, by series and then by origin
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/PastForecast" } }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/past.csv:
    get:
      operationId: pastCsv
      summary: The same as a forecasts file, not paged. With for, it has only the rows of that time.
      parameters:
        - $ref: "#/components/parameters/panel"
        - $ref: "#/components/parameters/at"
        - $ref: "#/components/parameters/for"
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/group"
        - $ref: "#/components/parameters/series"
        - $ref: "#/components/parameters/order"
        - $ref: "#/components/parameters/means"
      responses:
        "200":
          description: "The columns of forecasts.csv, and then outcome, last_reading and stale"
          content:
            text/csv:
              schema: { type: string }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/reports:
    get:
      operationId: reports
      summary: Fairness reports
      parameters:
        - $ref: "#/components/parameters/panel"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The newest 240, newest first
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/Report" } }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/timeline:
    get:
      operationId: timeline
      summary: The same reports' main figures, for one grouping; by default the main one
      parameters:
        - $ref: "#/components/parameters/panel"
        - $ref: "#/components/parameters/grouping"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: Newest first
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/Window" } }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/headline:
    get:
      operationId: headline
      summary: Who was served worse and when, in the reports that are kept
      parameters:
        - $ref: "#/components/parameters/panel"
      responses:
        "200":
          description: The spells of every grouping, and a few sentences on them
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Headline" }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/models:
    get:
      operationId: models
      summary: The trained models that are kept
      parameters:
        - $ref: "#/components/parameters/panel"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: Newest first
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/Model" } }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/decisions:
    get:
      operationId: decisions
      summary: The gate's decisions
      parameters:
        - $ref: "#/components/parameters/panel"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: Newest first
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/Round" } }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/weights:
    get:
      operationId: weights
      summary: Each member's weight in the newest forecasts
      parameters:
        - $ref: "#/components/parameters/panel"
      responses:
        "200":
          description: It has no members if the panel names its model, or has made no forecast
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Weights" }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/corrections:
    get:
      operationId: corrections
      summary: What the correction does to each group's newest forecasts; by default, in every grouping
      parameters:
        - $ref: "#/components/parameters/panel"
        - $ref: "#/components/parameters/grouping"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: By grouping, and then the largest first. There are none if the panel corrects no groups.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/Correction" } }
        default: { $ref: "#/components/responses/Error" }
  /api/alerts:
    get:
      operationId: alerts
      summary: Alerts that are firing, or have lately resolved
      parameters:
        - $ref: "#/components/parameters/panels"
        - $ref: "#/components/parameters/kind"
        - $ref: "#/components/parameters/group"
        - $ref: "#/components/parameters/series"
        - $ref: "#/components/parameters/grouping"
        - $ref: "#/components/parameters/status"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: Firing ones by urgency, resolved ones newest first
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/Alert" } }
        default: { $ref: "#/components/responses/Error" }
  /api/alerts/events:
    get:
      operationId: alertEvents
      summary: Alerts as server-sent events
      parameters:
        - $ref: "#/components/parameters/panels"
        - $ref: "#/components/parameters/kind"
        - $ref: "#/components/parameters/group"
        - $ref: "#/components/parameters/series"
        - $ref: "#/components/parameters/lastEventId"
      responses:
        "200":
          description: >-
            The data of a "firing" or "resolved" event is an Alert, as is that of "triage", which comes when a firing
            alert is acknowledged, muted or unmuted. After "reset", forget all alerts: those that are firing follow.
            "mark" carries the id to resume from, and comes at least every 10 s.
          content:
            text/event-stream:
              schema: { type: string }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/acknowledgements:
    post:
      operationId: acknowledge
      summary: Say that someone is dealing with a firing alert
      parameters:
        - $ref: "#/components/parameters/panel"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/NewAcknowledgement" }
      responses:
        "200":
          description: The alert, acknowledged
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Alert" }
        default: { $ref: "#/components/responses/Error" }
  /api/mutes:
    get:
      operationId: mutes
      summary: The mutes that hold
      parameters:
        - $ref: "#/components/parameters/panels"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: Those that end soonest first
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/Mute" } }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/mutes:
    post:
      operationId: mute
      summary: Stop some alerts from being posted for a time
      parameters:
        - $ref: "#/components/parameters/panel"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/NewMute" }
      responses:
        "200":
          description: The new mute
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Mute" }
        default: { $ref: "#/components/responses/Error" }
  /api/panels/{panel}/mutes/{mute}:
    delete:
      operationId: unmute
      summary: End a mute
      parameters:
        - $ref: "#/components/parameters/panel"
        - $ref: "#/components/parameters/mute"
      responses:
        "200":
          description: The mute, which has ended
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Mute" }
        default: { $ref: "#/components/responses/Error" }
  /api/rejects:
    get:
      operationId: rejects
      summary: Rejects that have not been sent again
      parameters:
        - $ref: "#/components/parameters/panels"
        - $ref: "#/components/parameters/reason"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The newest 1,000, newest first
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/Reject" } }
        default: { $ref: "#/components/responses/Error" }
components:
  securitySchemes:
    token: { type: http, scheme: bearer, description: Needed if the server was given a token. }
  responses:
    Error:
      description: >-
        400 for a wrong parameter or body, 401 or 403 if access is refused, 404, 409 for a firing that is over, 415 for
        a body that is not JSON, or 503 while the console starts or Kafka does not take a write
      content:
        application/json:
          schema: { type: object, required: [error], properties: { error: { type: string } } }
  parameters:
    panel: { name: panel, in: path, required: true, schema: { type: string } }
    mute: { name: mute, in: path, required: true, schema: { type: string } }
    panels: { name: panel, in: query, schema: { $ref: "#/components/schemas/Texts" } }
    group: { name: group, in: query, schema: { $ref: "#/components/schemas/Texts" } }
    series: { name: series, in: query, schema: { $ref: "#/components/schemas/Texts" } }
    reason: { name: reason, in: query, schema: { $ref: "#/components/schemas/Texts" } }
    oneSeries: { name: series, in: query, required: true, schema: { type: string } }
    kind: { name: kind, in: query, schema: { type: array, items: { $ref: "#/components/schemas/Kind" } } }
    status: { name: status, in: query, schema: { enum: [firing, resolved], default: firing } }
    q:
      name: q
      in: query
      description: Words, each of which must be part of the id or of an attribute that is not a number, in any case.
      schema: { type: string }
    order:
      name: order
      in: query
      description: By id, or largest first by the forecast change's size, rise or fall; or the stale ones first.
      schema: { enum: [id, change, rise, fall, stale], default: id }
    at:
      name: at
      in: query
      description: A time, in the panel's zone unless it has an offset. It means the newest kept origin that is not after it.
      schema: { type: string }
    for:
      name: for
      in: query
      description: A time that was forecast, from each kept origin before it.
      schema: { type: string }
    marks:
      name: marks
      in: query
      description: Adds the columns last_reading and stale.
      schema: { type: boolean, default: false }
    means:
      name: means
      in: query
      description: Adds a last column, mean.
      schema: { type: boolean, default: false }
    grouping:
      name: grouping
      in: query
      description: The name of one of a panel's groupings, or "groups" for its main one.
      schema: { type: string }
    steps:
      name: steps
      in: query
      description: The most past steps to give. The console keeps from 48 to 336.
      schema: { type: integer, minimum: 1, maximum: 2000, default: 96 }
    offset: { name: offset, in: query, schema: { type: integer, minimum: 0, default: 0 } }
    limit: { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 5000, default: 100 } }
    lastEventId: { name: Last-Event-ID, in: header, schema: { type: string } }
  schemas:
    Texts: { type: array, items: { type: string } }
    Figure: { type: [number, "null"] }
    Figures: { type: array, items: { $ref: "#/components/schemas/Figure" } }
    Counts: { type: object, additionalProperties: { type: integer } }
    Kind: { enum: [error-parity, coverage-parity, bias-parity, error-variance, threshold, silent, data-quality] }
    Report:
      type: object
      description: As "faircast tail fairness" prints it. FairnessReport.avsc describes every field.
      required: [panel, from, to, overall, evenness, grouping, groups]
    Page:
      type: object
      required: [total, offset, limit, items]
      properties:
        total: { type: integer, description: How many items there are in all. }
        offset: { type: integer }
        limit: { type: integer }
        items: { type: array }
    Status:
      type: object
      required:
        [
          release,
          now,
          kafkaAnswers,
          catchingUp,
          lag,
          hasForecaster,
          awaitingRegistry,
          awaitingPanel,
          panels,
          firing,
          rejects,
          webhook,
          routes,
          warnings,
        ]
      properties:
        release: { type: string }
        now: { type: string, format: date-time, description: The server's clock. }
        kafkaAnswers: { type: boolean }
        catchingUp: { type: boolean, description: Whether earlier forecasts are still being read. }
        lag: { $ref: "#/components/schemas/Counts", description: "By role, the records yet to be worked on." }
        hasForecaster: { type: boolean, description: False if none is running. }
        awaitingRegistry: { type: integer, description: Observations that wait for the schema registry. }
        awaitingPanel: { $ref: "#/components/schemas/Counts", description: "By name, those that wait for a panel." }
        panels: { type: integer }
        firing: { $ref: "#/components/schemas/Firing" }
        rejects: { type: integer, description: "Up to 1,000." }
        webhook: { oneOf: [{ $ref: "#/components/schemas/Webhook" }, { type: "null" }] }
        routes: { type: array, items: { $ref: "#/components/schemas/Route" } }
        warnings:
          type: array
          items: { type: string }
          description: What an operator should mend, such as a disk that is nearly full.
    Webhook:
      type: object
      description: All of this process's routes together.
      required: [delivered, dropped, problem]
      properties:
        delivered: { type: integer, description: Since this process started. }
        dropped: { type: integer }
        problem: { type: [string, "null"], description: "Why the last attempt failed, if it did." }
    Route:
      type: object
      required: [name, format, incidents, posting, delivered, dropped, problem]
      properties:
        name: { type: string }
        format: { enum: [json, slack, teams, pagerduty, alertmanager] }
        incidents: { type: boolean }
        posting: { type: boolean, description: False while another console with this route posts for it. }
        delivered: { type: integer, description: Since this process started. }
        dropped: { type: integer }
        problem: { type: [string, "null"], description: "Why the last attempt failed, if it did." }
    Firing:
      type: object
      required: [total, bySeverity, byKind, acknowledged, muted, first]
      properties:
        total: { type: integer }
        bySeverity: { $ref: "#/components/schemas/Counts" }
        byKind: { $ref: "#/components/schemas/Counts" }
        acknowledged: { type: integer, description: How many of the total are. }
        muted: { type: integer, description: Likewise. }
        first: { oneOf: [{ $ref: "#/components/schemas/Alert" }, { type: "null" }], description: The most urgent. }
    Panel:
      type: object
      required:
        [
          name,
          step,
          zone,
          horizon,
          levels,
          series,
          settings,
          problem,
          health,
          outlook,
          model,
          models,
          audit,
          report,
          firing,
        ]
      properties:
        name: { type: string }
        step: { type: string }
        zone: { type: string }
        horizon: { type: integer }
        levels: { type: array, items: { type: number } }
        series: { type: integer, description: Without the aggregates. }
        settings: { type: object, additionalProperties: { $ref: "#/components/schemas/Texts" } }
        problem: { type: [string, "null"], description: Why its newest definition is not in effect. }
        health: { $ref: "#/components/schemas/Health" }
        outlook: { oneOf: [{ $ref: "#/components/schemas/Outlook" }, { type: "null" }] }
        model: { oneOf: [{ $ref: "#/components/schemas/Model" }, { type: "null" }], description: The first of models. }
        models:
          { type: array, items: { $ref: "#/components/schemas/Model" }, description: The trained models that serve. }
        audit: { $ref: "#/components/schemas/Audit" }
        report: { oneOf: [{ $ref: "#/components/schemas/Report" }, { type: "null" }], description: The newest. }
        firing: { $ref: "#/components/schemas/Firing" }
    Health:
      type: object
      required: [state, newestStep, closedAt, lateAfterSeconds, reported, stale, waitingFor, waits]
      properties:
        state: { enum: [waiting, flowing, late, silent] }
        newestStep: { type: [string, "null"], description: A step label. }
        closedAt: { type: [string, "null"], format: date-time, description: When that step closed. }
        lateAfterSeconds: { type: integer }
        reported: { type: integer, description: How many series have a value at the newest step. }
        stale: { type: integer, description: How many series' forecasts are stale for want of a reading. }
        waitingFor:
          description: What holds it up. With registry or source, the state is not flowing.
          enum: [registry, source, backlog, series, null]
        waits: { $ref: "#/components/schemas/Waits" }
    Waits:
      type: object
      required: [closed, open, backlog, future, source]
      properties:
        closed: { type: [string, "null"], description: The newest closed step. }
        open: { oneOf: [{ $ref: "#/components/schemas/OpenStep" }, { type: "null" }] }
        backlog: { oneOf: [{ $ref: "#/components/schemas/Backlog" }, { type: "null" }] }
        future: { oneOf: [{ $ref: "#/components/schemas/Future" }, { type: "null" }] }
        source: { oneOf: [{ $ref: "#/components/schemas/Source" }, { type: "null" }] }
    OpenStep:
      type: object
      description: The oldest step that has readings and has not closed.
      required: [step, time, live, reported, owing, closesAt]
      properties:
        step: { type: string }
        time: { type: string, format: date-time }
        live: { type: integer, description: How many series it waits for in all. }
        reported: { type: integer }
        owing: { $ref: "#/components/schemas/Texts", description: The first 100 of the others. }
        closesAt:
          type: [string, "null"]
          format: date-time
          description: When it closes if nothing more comes; null if only more readings can close it.
    Backlog:
      type: object
      required: [at, until, steps]
      properties:
        at: { type: [string, "null"], description: The step that has been reached. }
        until: { type: string, description: The newest step that is known to be waiting. }
        steps: { type: [integer, "null"] }
    Future:
      type: object
      description: Readings for steps that have not begun.
      required: [first, seriesCount, series]
      properties:
        first: { type: string }
        seriesCount: { type: integer }
        series: { $ref: "#/components/schemas/Texts", description: The first 100. }
    Source:
      type: object
      required: [topic, lag, since, used, skipped, rejected, lastReject, problem, loss]
      properties:
        topic: { type: string }
        lag: { type: [integer, "null"], description: Its unread records. }
        since: { type: [string, "null"], format: date-time, description: When the three counts began. }
        used: { type: integer }
        skipped: { type: integer, description: Records that had nothing for the panel. }
        rejected: { type: integer }
        lastReject: { type: [string, "null"] }
        problem: { type: [string, "null"], description: Why it is not being read. }
        loss: { type: [string, "null"], description: Says so if records were deleted before they were read. }
    Outlook:
      type: object
      required: [origin, until, series, rising, falling, past, medians]
      properties:
        origin: { type: string, description: A step label. }
        until: { type: string, description: The label of the last horizon. }
        series: { type: integer, description: How many have a value and a forecast. Only they count. }
        rising: { type: integer }
        falling: { type: integer }
        past: { $ref: "#/components/schemas/Figures", description: Their mean at each step up to the origin. }
        medians: { $ref: "#/components/schemas/Figures", description: "The mean of their medians, by horizon." }
    Audit:
      type: object
      required: [window, every, minGroupSize, errorParity, coverageParity]
      properties:
        window: { type: integer }
        every: { type: integer }
        minGroupSize: { type: integer }
        errorParity: { $ref: "#/components/schemas/Figure", description: "The tolerance, if the rule is on." }
        coverageParity: { $ref: "#/components/schemas/Figure" }
    Series:
      type: object
      required: [series, name, group, latitude, longitude, value, median, change, firing, lastReading, stale]
      properties:
        series: { type: string }
        name: { type: [string, "null"] }
        group: { type: [string, "null"], description: Its declared group. }
        latitude: { $ref: "#/components/schemas/Figure" }
        longitude: { $ref: "#/components/schemas/Figure" }
        value: { $ref: "#/components/schemas/Figure", description: Its newest value up to its forecast's origin. }
        median: { $ref: "#/components/schemas/Figure", description: That of the last horizon. }
        change: { $ref: "#/components/schemas/Figure", description: The median minus the value. }
        firing: { type: integer, description: How many of its alerts are. }
        lastReading: { type: [string, "null"], description: The newest closed step at which the series has a value. }
        stale: { $ref: "#/components/schemas/Stale" }
    Detail:
      type: object
      required: [summary, attributes, past, forecast, learned, declared, findings, origins, nowcast]
      properties:
        summary: { $ref: "#/components/schemas/Series" }
        attributes: { type: object, additionalProperties: { type: string } }
        past: { $ref: "#/components/schemas/Past" }
        forecast: { oneOf: [{ $ref: "#/components/schemas/Forecast" }, { type: "null" }] }
        learned: { type: array, items: { $ref: "#/components/schemas/Neighbour" } }
        declared: { type: array, items: { $ref: "#/components/schemas/Series" } }
        findings: { type: array, items: { $ref: "#/components/schemas/Finding" }, description: Newest first. }
        origins: { oneOf: [{ $ref: "#/components/schemas/Origins" }, { type: "null" }] }
        nowcast: { oneOf: [{ $ref: "#/components/schemas/Nowcast" }, { type: "null" }] }
    Nowcast:
      type: object
      description: What the newest values will come to. Null with at, and for a series that is not being revised.
      required: [levels, weight, steps]
      properties:
        levels: { type: array, items: { type: number } }
        weight: { type: number, description: "From 0 to 1: how far the forecast goes by it." }
        steps: { type: array, items: { $ref: "#/components/schemas/NowcastStep" }, description: Oldest first. }
    NowcastStep:
      type: object
      required: [step, time, reported, quantiles]
      properties:
        step: { type: integer, description: Its number on the panel's grid. }
        time: { type: string, description: A step label. }
        reported: { type: number }
        quantiles: { type: array, items: { type: number }, description: Of the final value. }
    Origins:
      type: object
      description: The origins of which past forecasts are kept, and those on either side of the one that is shown.
      required: [first, last, earlier, later]
      properties:
        first: { type: string }
        last: { type: string }
        earlier: { type: [string, "null"] }
        later: { type: [string, "null"] }
    Stale:
      description: >-
        Why a forecast is not a current one; null if it is. With no-reading, more steps than the panel's grace have
        closed without a value of the series. With panel-late, the whole panel is late by the wall clock.
      enum: [no-reading, panel-late, null]
    PastForecast:
      type: object
      required: [forecast, outcomes]
      properties:
        forecast: { $ref: "#/components/schemas/Forecast" }
        outcomes: { type: array, items: { $ref: "#/components/schemas/Figure" }, description: One for each time. }
    Finding:
      type: object
      description: A recent reading that screening holds to be wrong.
      required: [step, time, text]
      properties:
        step: { type: integer, description: Its number on the panel's grid. }
        time: { type: string, description: A step label. }
        text: { type: string }
    Past:
      type: object
      required: [firstStep, times, values]
      properties:
        firstStep: { type: integer, description: Its number on the panel's grid. }
        times: { $ref: "#/components/schemas/Texts", description: The labels of consecutive steps. }
        values: { $ref: "#/components/schemas/Figures", description: After the panel's value rules. }
    Neighbour:
      type: object
      required: [weight, neighbour]
      properties:
        weight: { type: number }
        neighbour: { $ref: "#/components/schemas/Series" }
    Forecast:
      type: object
      required:
        - series
        - origin
        - times
        - levels
        - quantiles
        - means
        - model
        - modelVersion
        - revision
        - absentHorizons
        - lastReading
        - stale
      properties:
        series: { type: string }
        origin: { type: string, description: A step label. }
        times: { $ref: "#/components/schemas/Texts" }
        levels: { type: array, items: { type: number } }
        quantiles:
          { type: array, items: { type: array, items: { type: number } }, description: "By horizon, then level." }
        means: { type: array, items: { type: number }, description: By horizon. A forecast of release 1.0 has none. }
        model: { type: string }
        modelVersion: { type: integer }
        revision: { type: integer }
        absentHorizons:
          type: array
          items: { type: integer }
          description: The horizons, from 1, at whose time of the day, week or year the series never has a value.
        lastReading: { type: [string, "null"], description: The newest closed step at which the series has a value. }
        stale: { $ref: "#/components/schemas/Stale" }
    Window:
      type: object
      required: [to, overall, groups]
      properties:
        to: { type: string, description: The label of its last step. }
        overall: { $ref: "#/components/schemas/WindowFigures" }
        groups: { type: array, items: { $ref: "#/components/schemas/WindowGroup" } }
    WindowGroup:
      type: object
      required: [name, figures]
      properties:
        name: { type: string }
        figures: { $ref: "#/components/schemas/WindowFigures" }
    WindowFigures:
      type: object
      required: [mae, aer, skill, coverage, bias, totalBias, hardness, modelPart]
      properties:
        mae: { $ref: "#/components/schemas/Figure" }
        aer: { $ref: "#/components/schemas/Figure" }
        skill: { $ref: "#/components/schemas/Figure" }
        coverage: { $ref: "#/components/schemas/Figure" }
        bias: { $ref: "#/components/schemas/Figure" }
        totalBias: { $ref: "#/components/schemas/Figure" }
        hardness: { $ref: "#/components/schemas/Figure" }
        modelPart: { $ref: "#/components/schemas/Figure" }
    Headline:
      type: object
      required: [from, to, answer, lines, spells]
      properties:
        from: { type: [string, "null"], description: The label of the first step that it covers. }
        to: { type: [string, "null"] }
        answer: { type: [string, "null"], description: "Who and when, in a few words; null if nobody clearly was." }
        lines: { $ref: "#/components/schemas/Texts" }
        spells: { type: array, items: { $ref: "#/components/schemas/Spell" } }
    Spell:
      type: object
      description: Figures are geometric means over its windows. Ratios are the group's over the reference's.
      required:
        - grouping
        - group
        - reference
        - worse
        - from
        - to
        - steps
        - windows
        - loss
        - referenceLoss
        - aer
        - peakAer
        - hardness
        - modelPart
        - modelToBlame
      properties:
        grouping: { type: string }
        group: { type: string }
        reference: { type: string }
        worse: { enum: [group, reference], description: Which of the two was served worse. }
        from: { type: string, description: The label of its first step. }
        to: { type: string }
        steps: { type: integer }
        windows: { type: integer }
        loss: { type: number }
        referenceLoss: { type: number }
        aer: { type: number }
        peakAer: { type: number, description: That of its most uneven window. }
        hardness: { type: [number, "null"], description: The part of the AER that the last value has too. }
        modelPart: { type: [number, "null"], description: The AER over the hardness. }
        modelToBlame: { type: boolean, description: Whether the model's part clearly widens the gap. }
    Model:
      type: object
      required: [model, version, from, to, publishedAt, bytes, release, chosenBy]
      properties:
        model: { type: string }
        version: { type: integer }
        from: { type: string, description: The label of the first step that it saw. }
        to: { type: string }
        publishedAt: { type: string, format: date-time }
        bytes: { type: integer }
        release: { type: string }
        chosenBy: { type: [string, "null"], description: "trainer, publish or rollback; null unless it serves." }
    Weights:
      type: object
      required: [forecasts, horizons, members]
      properties:
        forecasts: { type: integer, description: How many series' forecasts the mean is over. }
        horizons:
          type: array
          items: { type: integer }
          description: Those at which weights are learned. Any other has the weights of the nearest.
        members: { type: array, items: { $ref: "#/components/schemas/MemberWeights" } }
    Correction:
      type: object
      description: Means over a group's series. While the correction is off, they are what it would do.
      required: [grouping, group, forecasts, shift, widthFactor, meanShift, lossChange, offShare]
      properties:
        grouping: { type: string }
        group: { type: string }
        forecasts: { type: integer, description: How many series' forecasts the means are over. }
        shift: { type: number, description: "How far the quantiles are moved up, in widths of the 80% interval." }
        widthFactor: { type: number, description: What their distances from the median are multiplied by. }
        meanShift: { type: number, description: "How far the means are moved up beyond that, in widths." }
        lossChange: { type: number, description: "By what share it has changed the recent loss. Below 0, it helps." }
        offShare:
          type: number
          description: The share of the series in shards where it did the group harm, and has switched itself off.
    MemberWeights:
      type: object
      required: [name, version, weights]
      properties:
        name: { type: string }
        version: { type: integer, description: The trained version that took part; 0 if none did. }
        weights:
          type: array
          items: { type: number }
          description: One for each of the horizons. At a horizon, the members' add up to 1.
    Round:
      type: object
      required: [number, time, decidedAt, decision]
      properties:
        number: { type: integer, description: Each trained member counts its own. }
        time: { type: string, description: The label of the newest step that it saw. }
        decidedAt: { type: string, format: date-time }
        decision: { $ref: "#/components/schemas/Decision" }
    Decision:
      type: object
      required: [step, model, version, trigger, verdict, reason, trial]
      properties:
        step: { type: integer }
        model: { type: string }
        version: { type: integer }
        trigger: { enum: [first, schedule, drift, request] }
        verdict: { enum: [passed, worse, vetoed, diverged, skipped] }
        reason: { type: string }
        trial: { oneOf: [{ $ref: "#/components/schemas/Trial" }, { type: "null" }] }
    Trial:
      type: object
      required: [rival, firstStep, lastStep, overall, groups]
      properties:
        rival: { type: string }
        firstStep: { type: integer }
        lastStep: { type: integer }
        overall: { $ref: "#/components/schemas/Losses" }
        groups: { type: array, items: { $ref: "#/components/schemas/Losses" } }
    Losses:
      type: object
      required: [group, series, candidate, rival, judged]
      properties:
        group: { type: string }
        series: { type: integer }
        candidate: { $ref: "#/components/schemas/Figure" }
        rival: { $ref: "#/components/schemas/Figure" }
        judged: { type: boolean, description: Whether the group could veto. }
    Alert:
      type: object
      required:
        [
          panel,
          generation,
          id,
          kind,
          status,
          severity,
          series,
          group,
          firedAt,
          time,
          publishedAt,
          message,
          evidence,
          acknowledged,
          muted,
        ]
      properties:
        panel: { type: string }
        generation: { type: integer }
        id: { type: string }
        kind: { $ref: "#/components/schemas/Kind" }
        status: { enum: [firing, resolved] }
        severity: { enum: [info, warning, critical] }
        series: { type: [string, "null"] }
        group: { type: [string, "null"] }
        firedAt: { type: string, format: date-time, description: In the data's time. }
        time: { type: string, format: date-time, description: "Likewise, of this news." }
        publishedAt: { type: string, format: date-time, description: By the wall clock. }
        message: { type: string }
        evidence: { type: object, additionalProperties: { type: number } }
        acknowledged: { oneOf: [{ $ref: "#/components/schemas/Acknowledgement" }, { type: "null" }] }
        muted:
          oneOf: [{ $ref: "#/components/schemas/Mute" }, { type: "null" }]
          description: Of the mutes that hold for it, the one that ends last. A resolved alert has neither mark.
    Acknowledgement:
      type: object
      required: [by, at, note]
      properties:
        by: { type: string }
        at: { type: string, format: date-time }
        note: { type: [string, "null"] }
    NewAcknowledgement:
      type: object
      required: [id, by]
      additionalProperties: false
      properties:
        id: { type: string, description: That of an alert that is firing. }
        publishedAt: { type: string, format: date-time, description: "The alert's. If it has fired again since: 409." }
        by: { type: string, minLength: 1, maxLength: 100 }
        note: { type: [string, "null"], maxLength: 500 }
    Mute:
      type: object
      required: [id, panel, series, group, kind, from, until, by, reason]
      properties:
        id: { type: string }
        panel: { type: string }
        series: { type: [string, "null"] }
        group: { type: [string, "null"] }
        kind: { type: [string, "null"] }
        from: { type: string, format: date-time }
        until: { type: string, format: date-time }
        by: { type: string }
        reason: { type: string }
    NewMute:
      type: object
      description: An alert must match each of series, group and kind that is given. With none, the panel is muted.
      required: [for, by, reason]
      additionalProperties: false
      properties:
        series: { type: [string, "null"] }
        group: { type: [string, "null"] }
        kind: { oneOf: [{ $ref: "#/components/schemas/Kind" }, { type: "null" }] }
        for: { type: string, description: "Such as 30m, 2h, 1d or 1w; a year at most." }
        by: { type: string, minLength: 1, maxLength: 100 }
        reason: { type: string, minLength: 1, maxLength: 500 }
    Reject:
      type: object
      required: [id, reason, message, panel, rejectedAt, key, value]
      properties:
        id: { type: string }
        reason: { type: string }
        message: { type: string }
        panel: { type: [string, "null"] }
        rejectedAt: { type: string, format: date-time }
        key: { type: [string, "null"], description: "The first 500 characters, or base64:..." }
        value: { type: [string, "null"], description: Likewise. }
