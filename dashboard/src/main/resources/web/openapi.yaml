openapi: "3.1.0"
info:
  title: PropWatch
  version: "1"
  description: |
    Measured backprop forces and slab loads during concrete pours.

    `x-role` is the least role that an operation needs, on the site if its path names one.
    Units are in the field names, and `kpa` is kN/m². What is unknown is null.
    Figures are always SI. `?units=us` on any route that answers in JSON, or on the stream, puts its sentences into US units;
    `?units=site` does so if the site uses them.
    Times in answers are in UTC. A time in a request is ISO 8601 or seconds since 1970;
    with no offset it is in the site's zone.
servers: [{ url: "/" }]
security: [{ token: [] }, { cookie: [] }]
tags:
  - { name: Server }
  - { name: State }
  - { name: Alarms }
  - { name: Events and permits }
  - { name: Site files }
  - { name: Readings }
  - { name: Exports }
  - { name: Planning and research }
  - { name: Drawings and design }
  - { name: People and tokens }
  - { name: Notifications }
paths:
  /healthz:
    get:
      operationId: alive
      tags: [Server]
      summary: Whether the process is running
      x-role: none
      security: []
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Alive" } } } }
        default: { $ref: "#/components/responses/Error" }
  /readyz:
    get:
      operationId: ready
      tags: [Server]
      summary: Whether readings can be taken and stored
      x-role: none
      security: []
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Ready" } } } }
        "503":
          description: Not ready
          content:
            application/json: { schema: { $ref: "#/components/schemas/Ready" } }
        default: { $ref: "#/components/responses/Error" }
  /metrics:
    get:
      operationId: metrics
      tags: [Server]
      summary: Metrics in Prometheus's text format
      x-role: viewer
      description: Needs the role on every site.
      responses:
        "200": { description: OK, content: { text/plain: { schema: { type: string } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/health:
    get:
      operationId: siteHealth
      tags: [Server]
      summary: Problems with storage, links and notifications
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/SiteHealth" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites:
    get:
      operationId: listSites
      tags: [State]
      summary: The sites that the caller may see, worst first
      x-role: viewer
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/SiteSummary" } } }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: createSite
      tags: [Site files]
      summary: Make a site from a site file
      x-role: admin
      requestBody:
        required: true
        content:
          application/yaml: { schema: { type: string } }
      responses:
        "201":
          description: Created
          content:
            application/json: { schema: { $ref: "#/components/schemas/Saved" } }
        "409": { $ref: "#/components/responses/Error", description: The id is taken. }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}:
    get:
      operationId: getSite
      tags: [State]
      summary: A site's geometry, limits and names
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Site" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/state:
    get:
      operationId: getState
      tags: [State]
      summary: Forces, loads and the answer, now or in the past
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: at, in: query, description: A time. Default now., schema: { type: string } }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/State" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/stream:
    get:
      operationId: stream
      tags: [State]
      summary: Server-sent events
      x-role: viewer
      description: A `state` event (State) at once and as the state changes, an `alarm` event (Alarm) for each change to an alarm, and a `ping` every 3 seconds. A slow client gets only the newest state.
      parameters:
        - { $ref: "#/components/parameters/site" }
      responses:
        "200": { description: OK, content: { text/event-stream: { schema: { type: string } } } }
        "503": { $ref: "#/components/responses/Error", description: "The server has 2,000 streams open." }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/trend:
    get:
      operationId: getTrend
      tags: [State]
      summary: One quantity over time, thinned to about 800 points with its peaks kept
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: kind, in: query, required: true, schema: { type: string, enum: [slab, prop, strength, movement] } }
        - { name: floor, in: query, required: true, schema: { type: string } }
        - name: id
          in: query
          description: The zone, prop position or instrument. None for `strength`.
          schema: { type: string }
        - { $ref: "#/components/parameters/from" }
        - { $ref: "#/components/parameters/to" }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Trend" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/working:
    get:
      operationId: getWorking
      tags: [State]
      summary: A gauged prop's force, step by step from its readings
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: floor, in: query, required: true, schema: { type: string } }
        - { name: prop, in: query, required: true, schema: { type: string } }
        - { name: at, in: query, description: A time. Default now., schema: { type: string } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Working" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/alarms:
    get:
      operationId: listAlarms
      tags: [Alarms]
      summary: Alarms, cleared ones too, newest first
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - name: open
          in: query
          description: Only those that are active or unacknowledged.
          schema: { type: boolean }
        - { $ref: "#/components/parameters/limit" }
        - { name: offset, in: query, schema: { type: integer, minimum: 0, default: 0 } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Alarm" } } }
          headers:
            X-Total-Count: { schema: { type: integer } }
            Link: { description: "The next page, if there is one.", schema: { type: string } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/alarms/{id}/acknowledge:
    post:
      operationId: acknowledgeAlarm
      tags: [Alarms]
      summary: Acknowledge an alarm
      x-role: engineer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: id, in: path, required: true, schema: { type: string } }
      requestBody:
        content:
          application/json: { schema: { $ref: "#/components/schemas/Acknowledgement" } }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Alarm" } } } }
        "409": { $ref: "#/components/responses/Error", description: The alarm's severity is not the one given. }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/alarms/{id}/shelve:
    post:
      operationId: shelveAlarm
      tags: [Alarms]
      summary: Shelve an alarm until a time
      x-role: engineer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: id, in: path, required: true, schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Shelving" } }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Alarm" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/alarms/{id}/unshelve:
    post:
      operationId: unshelveAlarm
      tags: [Alarms]
      summary: End an alarm's shelving
      x-role: engineer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Alarm" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/record:
    get:
      operationId: getRecord
      tags: [Alarms]
      summary: What people were told and did, newest first
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/before" }
        - { $ref: "#/components/parameters/limit" }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/RecordEntry" } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/record.csv:
    get:
      operationId: exportRecord
      tags: [Alarms]
      summary: The whole record, as id,time,who,kind,subject,text
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
      responses:
        "200": { description: OK, content: { text/csv: { schema: { type: string } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/record:
    get:
      operationId: getServerRecord
      tags: [Alarms]
      summary: The record of what belongs to no one site
      x-role: admin
      description: Needs the role on every site.
      parameters:
        - { $ref: "#/components/parameters/before" }
        - { $ref: "#/components/parameters/limit" }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/RecordEntry" } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/events:
    get:
      operationId: listEvents
      tags: [Events and permits]
      summary: Events from the site file and the log, withdrawn ones too
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Event" } } }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: logEvent
      tags: [Events and permits]
      summary: Log an event
      x-role: engineer
      parameters:
        - { $ref: "#/components/parameters/site" }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/NewEvent" } }
      responses:
        "201":
          description: Created
          content:
            application/json: { schema: { $ref: "#/components/schemas/Event" } }
        "409": { $ref: "#/components/responses/Error", description: A reason is needed. }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/events/{id}/withdraw:
    post:
      operationId: withdrawEvent
      tags: [Events and permits]
      summary: Withdraw an event
      x-role: engineer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: id, in: path, required: true, schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Reason" } }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Event" } } } }
        "409": { $ref: "#/components/responses/Error", description: A reason is needed. }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/permits:
    get:
      operationId: listPermits
      tags: [Events and permits]
      summary: Signed permits
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Permit" } } }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: signPermit
      tags: [Events and permits]
      summary: Sign a permit
      x-role: engineer
      description: Needs a signed-in account. A token is refused.
      parameters:
        - { $ref: "#/components/parameters/site" }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/NewPermit" } }
      responses:
        "201":
          description: Created
          content:
            application/json: { schema: { $ref: "#/components/schemas/Permit" } }
        "409": { $ref: "#/components/responses/Error", description: "A check fails, and a reason is needed." }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/readiness:
    get:
      operationId: getReadiness
      tags: [Events and permits]
      summary: The checks for a permit, as they stand now
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: kind, in: query, required: true, schema: { $ref: "#/components/schemas/PermitKind" } }
        - name: subject
          in: query
          required: true
          description: A pour for `load`; a floor or a pour for `strike`; otherwise a floor.
          schema: { type: string }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/PermitCheck" } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/preview:
    post:
      operationId: previewSite
      tags: [Site files]
      summary: Check a site file without saving it
      x-role: admin
      description: A mistake in the file is answered with 200, and given in `error`.
      requestBody:
        required: true
        content:
          application/yaml: { schema: { type: string } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Preview" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/file:
    get:
      operationId: getSiteFile
      tags: [Site files]
      summary: The site file
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: version, in: query, description: Default the newest., schema: { type: integer, minimum: 1 } }
      responses:
        "200": { description: OK, content: { application/yaml: { schema: { type: string } } } }
        default: { $ref: "#/components/responses/Error" }
    put:
      operationId: saveSiteFile
      tags: [Site files]
      summary: Save a new version of the site file
      x-role: admin
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/version" }
        - { $ref: "#/components/parameters/reason" }
      requestBody:
        required: true
        content:
          application/yaml: { schema: { type: string } }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Saved" } } } }
        "409":
          {
            $ref: "#/components/responses/Error",
            description: "Someone has saved since that version, or it needs a reason.",
          }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/versions:
    get:
      operationId: listVersions
      tags: [Site files]
      summary: The versions of the site file
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Version" } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/instruments:
    post:
      operationId: attachInstrument
      tags: [Site files]
      summary: Put an instrument on a backprop, or take one off
      x-role: admin
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/version" }
        - { $ref: "#/components/parameters/reason" }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Attachment" } }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Saved" } } } }
        "409":
          {
            $ref: "#/components/responses/Error",
            description: "Someone has saved since that version, or it needs a reason.",
          }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/floors:
    post:
      operationId: addFloor
      tags: [Site files]
      summary: Add a floor and a pour like the top ones
      x-role: admin
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/version" }
        - { $ref: "#/components/parameters/reason" }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/NewFloor" } }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Saved" } } } }
        "409":
          {
            $ref: "#/components/responses/Error",
            description: "Someone has saved since that version, or it needs a reason.",
          }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/channels:
    get:
      operationId: getChannels
      tags: [Readings]
      summary: Channels heard and not heard, and messages set aside
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Commissioning" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/messages:
    post:
      operationId: postMessage
      tags: [Readings]
      summary: Send what a device would publish over MQTT
      x-role: device
      description: Engineers and admins may send too. The answer comes once the message is on disk.
      parameters:
        - { $ref: "#/components/parameters/site" }
        - name: device
          in: query
          description: Stands for the topic `propwatch/{site}/{device}`.
          schema: { type: string }
        - name: topic
          in: query
          description: The MQTT topic, for a maker's own format.
          schema: { type: string }
      requestBody:
        required: true
        content:
          "*/*": {}
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Accepted" } }
        "413": { $ref: "#/components/responses/Error", description: The message is over 1 MiB. }
        "422":
          $ref: "#/components/responses/Error"
          description: Nothing could be read. The message is kept with the reason.
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/messages/preview:
    post:
      operationId: previewMessage
      tags: [Readings]
      summary: What a message would give, with a mapping that is not saved yet
      x-role: engineer
      parameters:
        - { $ref: "#/components/parameters/site" }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/MessageTrial" } }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Trial" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/messages/read-again:
    post:
      operationId: readAgain
      tags: [Readings]
      summary: Run the mappings over the messages that were set aside on their topics
      x-role: engineer
      parameters:
        - { $ref: "#/components/parameters/site" }
      responses:
        "200":
          { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/ReadAgain" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/mappings/{id}:
    put:
      operationId: saveMapping
      tags: [Readings]
      summary: Add a mapping to the site file, or replace one
      x-role: admin
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: id, in: path, required: true, schema: { type: string } }
        - { $ref: "#/components/parameters/version" }
        - { $ref: "#/components/parameters/reason" }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Mapping" } }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Saved" } } } }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: removeMapping
      tags: [Readings]
      summary: Remove a mapping from the site file
      x-role: admin
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: id, in: path, required: true, schema: { type: string } }
        - { $ref: "#/components/parameters/version" }
        - { $ref: "#/components/parameters/reason" }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Saved" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/readings:
    post:
      operationId: addReading
      tags: [Readings]
      summary: Enter a reading taken by hand
      x-role: engineer
      parameters:
        - { $ref: "#/components/parameters/site" }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/TypedReading" } }
      responses:
        "201":
          description: Created
          content:
            application/json: { schema: { $ref: "#/components/schemas/Accepted" } }
        "409": { $ref: "#/components/responses/Error", description: The channel has a reading at that time. }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/imports:
    post:
      operationId: importFile
      tags: [Readings]
      summary: Import or preview a logger file
      x-role: engineer
      description: The body is the file itself, up to 2 GiB. A file that is refused stores nothing.
      parameters:
        - { $ref: "#/components/parameters/site" }
        - name: preview
          in: query
          description: Say what the file holds, and store nothing.
          schema: { type: boolean }
        - { name: upload, in: query, description: "From a preview, in place of a body.", schema: { type: string } }
        - name: name
          in: query
          description: The file's name, for messages and the record.
          schema: { type: string }
        - name: timezone
          in: query
          description: For times with no offset. Default the site's.
          schema: { type: string }
        - { name: date_order, in: query, schema: { type: string, enum: [dmy, mdy, ymd] } }
        - { name: decimal, in: query, schema: { type: string, enum: [point, comma] } }
        - name: encoding
          in: query
          description: The code page of text that is not Unicode or Windows-1252, such as windows-1251 or shift_jis.
          schema: { type: string }
        - { name: language, in: query, description: "Of its month names, such as pl.", schema: { type: string } }
        - { name: mapping, in: query, description: The id of the mapping to read it with., schema: { type: string } }
        - {
            name: draft,
            in: query,
            description: "In a preview, that mapping as JSON, if it is not saved yet.",
            schema: { type: string },
          }
        - {
            name: sample,
            in: query,
            description: "Give only the start of the file, to make a mapping from.",
            schema: { type: boolean },
          }
        - {
            name: separator,
            in: query,
            description: "For a sample, one character, tab or space.",
            schema: { type: string },
          }
        - name: job
          in: query
          description: Any text, under which to ask for progress.
          schema: { type: string }
      requestBody:
        content:
          "*/*": {}
      responses:
        "200":
          {
            description: OK,
            content:
              {
                application/json:
                  {
                    schema:
                      { oneOf: [{ $ref: "#/components/schemas/Import" }, { $ref: "#/components/schemas/Sample" }] },
                  },
              },
          }
        "413": { $ref: "#/components/responses/Error", description: The file is over 2 GiB. }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/imports/{job}:
    get:
      operationId: getImportProgress
      tags: [Readings]
      summary: How far an import has got
      x-role: engineer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: job, in: path, required: true, schema: { type: string } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Progress" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/readings.csv:
    get:
      operationId: exportReadings
      tags: [Exports]
      summary: Raw readings, as time,channel,value
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/channel" }
        - { $ref: "#/components/parameters/from" }
        - { $ref: "#/components/parameters/to" }
        - { name: units, in: query, description: Adds a unit column., schema: { type: boolean } }
      responses:
        "200": { description: OK, content: { text/csv: { schema: { type: string } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/readings.xlsx:
    get:
      operationId: exportReadingsWorkbook
      tags: [Exports]
      summary: Raw readings as a workbook
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/channel" }
        - { $ref: "#/components/parameters/from" }
        - { $ref: "#/components/parameters/to" }
      responses:
        "200": { description: OK, content: { application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {} } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/results.csv:
    get:
      operationId: exportResults
      tags: [Exports]
      summary: Forces, loads, strengths and movements by the minute
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/from" }
        - { $ref: "#/components/parameters/to" }
      responses:
        "200": { description: OK, content: { text/csv: { schema: { type: string } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/results.xlsx:
    get:
      operationId: exportResultsWorkbook
      tags: [Exports]
      summary: The same results as a workbook
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/from" }
        - { $ref: "#/components/parameters/to" }
      responses:
        "200": { description: OK, content: { application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {} } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/report.pdf:
    get:
      operationId: getReport
      tags: [Exports]
      summary: The pour report
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/pour" }
        - { $ref: "#/components/parameters/units" }
      responses:
        "200": { description: OK, content: { application/pdf: {} } }
        "409": { $ref: "#/components/responses/Error", description: The site's history is being recomputed. }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/drawings/layers:
    post:
      operationId: listLayers
      tags: [Drawings and design]
      summary: The layers of a DXF file
      x-role: admin
      requestBody: { required: true, content: { application/octet-stream: {} } }
      responses:
        "200":
          {
            description: OK,
            content:
              {
                application/json:
                  {
                    schema:
                      {
                        type: array,
                        items: { type: object, properties: { name: { type: string }, holds: { type: string } } },
                      },
                  },
              },
          }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/drawings/plan:
    post:
      operationId: tracePlan
      tags: [Drawings and design]
      summary: A plan from a DXF file, as `propwatch plan` gives it
      x-role: admin
      parameters:
        - { name: slab, in: query, schema: { type: string } }
        - { name: columns, in: query, schema: { type: string } }
        - { name: walls, in: query, schema: { type: string } }
        - { name: openings, in: query, schema: { type: string } }
        - { name: grid, in: query, schema: { type: string } }
        - { name: unit, in: query, schema: { type: string } }
      requestBody: { required: true, content: { application/octet-stream: {} } }
      responses:
        "200":
          {
            description: OK,
            content:
              {
                application/json:
                  {
                    schema:
                      {
                        type: object,
                        properties:
                          {
                            plan: { type: object },
                            remarks: { type: array, items: { type: string } },
                            background: { type: array, items: { type: array, items: { type: number } } },
                          },
                      },
                  },
              },
          }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/drawings/page:
    post:
      operationId: renderPage
      tags: [Drawings and design]
      summary: One page of a PDF, as a data URL of a picture
      x-role: admin
      parameters:
        - { name: page, in: query, description: "From 1.", schema: { type: integer } }
      requestBody: { required: true, content: { application/octet-stream: {} } }
      responses:
        "200":
          {
            description: OK,
            content:
              {
                application/json:
                  { schema: { type: object, properties: { pages: { type: integer }, image: { type: string } } } },
              },
          }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/plans/read:
    post:
      operationId: readPlan
      tags: [Drawings and design]
      summary: The plan and props of one floor, from the text of a site file
      x-role: admin
      requestBody:
        {
          required: true,
          content:
            {
              application/json:
                { schema: { type: object, properties: { file: { type: string }, floor: { type: string } } } },
            },
        }
      responses:
        "200":
          {
            description: OK,
            content:
              {
                application/json:
                  { schema: { type: object, properties: { plan: { type: object }, props: { type: object } } } },
              },
          }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/plans/write:
    post:
      operationId: writePlan
      tags: [Drawings and design]
      summary: That text with the floor's plan and layout replaced
      x-role: admin
      description: "Nothing is saved."
      requestBody:
        {
          required: true,
          content:
            {
              application/json:
                {
                  schema:
                    {
                      type: object,
                      properties:
                        {
                          file: { type: string },
                          floor: { type: string },
                          plan: { type: object },
                          props: { type: object },
                        },
                    },
                },
            },
        }
      responses:
        "200":
          {
            description: OK,
            content: { application/json: { schema: { type: object, properties: { file: { type: string } } } } },
          }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/underlays/{id}:
    get:
      operationId: getUnderlay
      tags: [Drawings and design]
      summary: The picture that a plan names
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        "200": { description: OK, content: { image/png: {}, image/jpeg: {} } }
        default: { $ref: "#/components/responses/Error" }
    put:
      operationId: putUnderlay
      tags: [Drawings and design]
      summary: Store such a picture, of up to 5 MiB
      x-role: admin
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: id, in: path, required: true, schema: { type: string } }
      requestBody: { required: true, content: { image/png: {}, image/jpeg: {} } }
      responses:
        "200":
          {
            description: OK,
            content:
              {
                application/json:
                  { schema: { type: object, properties: { id: { type: string }, type: { type: string } } } },
              },
          }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/archived:
    put:
      operationId: archiveSite
      tags: [Site files]
      summary: Put a site out of the way on the overview
      x-role: admin
      description: "It is still watched. 409 during a pour or a red alarm."
      parameters:
        - { $ref: "#/components/parameters/site" }
      responses:
        "200":
          {
            description: OK,
            content: { application/json: { schema: { type: object, properties: { archived: { type: boolean } } } } },
          }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: restoreSite
      tags: [Site files]
      summary: Bring an archived site back
      x-role: admin
      parameters:
        - { $ref: "#/components/parameters/site" }
      responses:
        "200":
          {
            description: OK,
            content: { application/json: { schema: { type: object, properties: { archived: { type: boolean } } } } },
          }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/designs:
    get:
      operationId: findDesigns
      tags: [Drawings and design]
      summary: The fewest backprops that pass, for each number of levels
      x-role: engineer
      description: "It can take a minute. 409 while another search runs."
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/pour" }
        - { name: slab_use, in: query, schema: { type: number } }
        - { name: prop_use, in: query, schema: { type: number } }
      responses:
        "200":
          {
            description: OK,
            content:
              {
                application/json:
                  {
                    schema:
                      {
                        type: object,
                        properties:
                          {
                            choices:
                              {
                                type: array,
                                items:
                                  {
                                    type: object,
                                    properties:
                                      {
                                        levels: { type: integer },
                                        preload_kn: { type: number },
                                        at_m: { type: array, items: { type: array, items: { type: number } } },
                                        summary: { type: string },
                                        reason: { type: string },
                                        governing: { $ref: "#/components/schemas/Check" },
                                        checks: { type: array, items: { $ref: "#/components/schemas/Check" } },
                                      },
                                  },
                              },
                            not_checked: { type: array, items: { type: string } },
                            remarks: { type: array, items: { type: string } },
                            failure: { type: [string, "null"] },
                          },
                      },
                  },
              },
          }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/design:
    post:
      operationId: adoptDesign
      tags: [Drawings and design]
      summary: Put a design in the site file, as a new version
      x-role: admin
      description: "409 once the pour has started, or those props are logged as in."
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/version" }
        - { $ref: "#/components/parameters/reason" }
      requestBody:
        {
          required: true,
          content:
            {
              application/json:
                {
                  schema:
                    {
                      type: object,
                      properties:
                        {
                          pour: { type: string },
                          levels: { type: integer },
                          preload_kn: { type: number },
                          at_m: { type: array, items: { type: array, items: { type: number } } },
                        },
                    },
                },
            },
        }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Saved" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/gauges:
    get:
      operationId: adviseGauges
      tags: [Drawings and design]
      summary: Where gauges should go, and the band to expect
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/pour" }
        - { name: count, in: query, schema: { type: integer } }
      responses:
        "200":
          {
            description: OK,
            content:
              {
                application/json:
                  {
                    schema:
                      {
                        type: object,
                        properties:
                          {
                            pour: { type: string },
                            positions:
                              {
                                type: array,
                                items:
                                  {
                                    type: object,
                                    properties:
                                      { floor: { type: string }, id: { type: string }, zone: { type: string } },
                                  },
                              },
                            bands:
                              {
                                type: array,
                                items:
                                  {
                                    type: object,
                                    properties:
                                      {
                                        gauges: { type: integer },
                                        floor: { type: string },
                                        zone: { type: string },
                                        band_kpa: { type: number },
                                        uncertain: { type: array, items: { type: string } },
                                      },
                                  },
                              },
                            fitted:
                              {
                                type: object,
                                properties:
                                  {
                                    gauges: { type: integer },
                                    floor: { type: string },
                                    zone: { type: string },
                                    band_kpa: { type: number },
                                    uncertain: { type: array, items: { type: string } },
                                  },
                              },
                            poor:
                              {
                                type: array,
                                items:
                                  {
                                    type: object,
                                    properties:
                                      { floor: { type: string }, id: { type: string }, zone: { type: string } },
                                  },
                              },
                          },
                      },
                  },
              },
          }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/design.pdf:
    get:
      operationId: getDesignSheet
      tags: [Drawings and design]
      summary: The design sheet of a pour
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/pour" }
        - { $ref: "#/components/parameters/units" }
      responses:
        "200": { description: OK, content: { application/pdf: {} } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/props.dxf:
    get:
      operationId: getPropDrawing
      tags: [Drawings and design]
      summary: A pour's backprops, in the drawing's own coordinates
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/pour" }
      responses:
        "200": { description: OK, content: { image/vnd.dxf: {} } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/prediction:
    get:
      operationId: predict
      tags: [Planning and research]
      summary: Predicted forces and loads for a pour
      x-role: viewer
      description: With `method=all` the answer is a list, with one outcome for each method.
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/pour" }
        - name: method
          in: query
          schema: { oneOf: [{ $ref: "#/components/schemas/Method" }, { type: string, enum: [all] }] }
        - name: levels
          in: query
          description: In place of the pour's `backprop_levels`.
          schema: { type: integer, minimum: 0, maximum: 20 }
        - { name: preload_kn, in: query, description: In every backprop., schema: { type: number } }
        - name: layout
          in: query
          description: Another layout in the site file, for every level.
          schema: { type: string }
        - { name: at, in: query, description: The time to take slab ages at., schema: { type: string } }
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                oneOf:
                  - { $ref: "#/components/schemas/Prediction" }
                  - { type: array, items: { $ref: "#/components/schemas/Outcome" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/sequence:
    get:
      operationId: getSequence
      tags: [Planning and research]
      summary: Each slab's predicted load through the job
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: method, in: query, schema: { $ref: "#/components/schemas/Method" } }
        - {
            name: cycle_days,
            in: query,
            description: What if each floor still to come followed this long after the one below.,
            schema: { type: number },
          }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/SlabHistory" } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/checks:
    get:
      operationId: getChecks
      tags: [Planning and research]
      summary: Punching, local moments and the other checks under the estimated forces
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: at, in: query, description: A time. Default now., schema: { type: string } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Check" } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/check:
    get:
      operationId: checkSite
      tags: [Planning and research]
      summary: Prop capacities and warnings
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/SiteCheck" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/research:
    get:
      operationId: compare
      tags: [Planning and research]
      summary: Measured against predicted for a pour, by every method
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/pour" }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Comparison" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/thermal-fit:
    get:
      operationId: fitThermal
      tags: [Planning and research]
      summary: A gauge's false strain per degree, from a time when its prop was unloaded
      x-role: viewer
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { name: instrument, in: query, required: true, schema: { type: string } }
        - { name: from, in: query, required: true, description: A time., schema: { type: string } }
        - { $ref: "#/components/parameters/to" }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/ThermalFit" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/session:
    get:
      operationId: getSession
      tags: [People and tokens]
      summary: Who the caller is
      x-role: none
      security: []
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Session" } }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: signIn
      tags: [People and tokens]
      summary: Sign in, and get the cookie
      x-role: none
      security: []
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/SignIn" } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Session" } }
        "401": { $ref: "#/components/responses/Error", description: "The login, password or token is wrong." }
        "429": { $ref: "#/components/responses/Error", description: Too many wrong passwords. See `Retry-After`. }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: signOut
      tags: [People and tokens]
      summary: Sign out
      x-role: none
      security: []
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Session" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/session/password:
    post:
      operationId: changePassword
      tags: [People and tokens]
      summary: Change the signed-in account's password
      x-role: viewer
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/PasswordChange" } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Session" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/setup:
    post:
      operationId: setUp
      tags: [People and tokens]
      summary: Make the first account
      x-role: none
      security: []
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/SetUp" } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Session" } }
        "403": { $ref: "#/components/responses/Error", description: The code is used or out of date. }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/accounts:
    get:
      operationId: listAccounts
      tags: [People and tokens]
      summary: Accounts
      x-role: admin
      description: Needs the role on every site.
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Account" } } }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: createAccount
      tags: [People and tokens]
      summary: Make an account
      x-role: admin
      description: Needs the role on every site.
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/NewAccount" } }
      responses:
        "201":
          description: Created
          content:
            application/json: { schema: { $ref: "#/components/schemas/Account" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/accounts/{id}:
    put:
      operationId: changeAccount
      tags: [People and tokens]
      summary: Change an account's password or roles
      x-role: admin
      description: Needs the role on every site.
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/AccountChange" } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Account" } }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: deleteAccount
      tags: [People and tokens]
      summary: Delete an account
      x-role: admin
      description: Needs the role on every site.
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Account" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/tokens:
    get:
      operationId: listTokens
      tags: [People and tokens]
      summary: The tokens of the sites that the caller administers
      x-role: admin
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Token" } } }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: createToken
      tags: [People and tokens]
      summary: Make a token
      x-role: admin
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/NewToken" } }
      responses:
        "201":
          description: Created
          content:
            application/json: { schema: { $ref: "#/components/schemas/CreatedToken" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/tokens/{id}:
    delete:
      operationId: revokeToken
      tags: [People and tokens]
      summary: Revoke a token
      x-role: admin
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        "200": { description: OK, content: { application/json: { schema: { $ref: "#/components/schemas/Token" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/notify:
    get:
      operationId: getNotifications
      tags: [Notifications]
      summary: Recipients and recent messages
      x-role: admin
      description: Needs the role on every site.
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Notifications" } }
        default: { $ref: "#/components/responses/Error" }
    put:
      operationId: setRecipients
      tags: [Notifications]
      summary: Replace the recipients that are not in the config file
      x-role: admin
      description: Needs the role on every site.
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Recipients" } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Notifications" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/notify/test:
    post:
      operationId: testRecipient
      tags: [Notifications]
      summary: Send one recipient a test message
      x-role: admin
      description: Needs the role on every site.
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/RecipientName" } }
      responses:
        "202":
          description: Queued
          content:
            application/json: { schema: { $ref: "#/components/schemas/Queued" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/notify/sending:
    put:
      operationId: setSending
      tags: [Notifications]
      summary: Set the public address, mail server or SMS account
      x-role: admin
      description: Needs the role on every site. A part that is left out is kept, and one that is null is removed.
      requestBody:
        content:
          application/json: { schema: { $ref: "#/components/schemas/Sending" } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Notifications" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/notify/sending/test:
    post:
      operationId: testSending
      tags: [Notifications]
      summary: Send one e-mail or text now, and wait for the answer
      x-role: admin
      description: Needs the role on every site.
      requestBody:
        content:
          application/json: { schema: { $ref: "#/components/schemas/SendingTest" } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: object, properties: { sent_to: { type: string } } } }
        "502": { $ref: "#/components/responses/Error", description: "The mail server or gateway did not take it." }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/phones:
    get:
      operationId: listPhones
      tags: [Notifications]
      summary: One's own Web Push subscriptions, and the key to subscribe with
      x-role: viewer
      description: Needs a signed-in account. A token is refused.
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Phones" } }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: addPhone
      tags: [Notifications]
      summary: Send alarms to a browser by Web Push
      x-role: viewer
      description: Needs a signed-in account. A token is refused.
      requestBody:
        content:
          application/json: { schema: { $ref: "#/components/schemas/Subscription" } }
      responses:
        "201":
          description: Created
          content:
            application/json: { schema: { $ref: "#/components/schemas/Phone" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/phones/{id}:
    delete:
      operationId: removePhone
      tags: [Notifications]
      summary: Stop sending alarms to a browser
      x-role: viewer
      description: One's own, or anyone's for an admin of every site.
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: object, properties: { id: { type: integer } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/phones/{id}/test:
    post:
      operationId: testPhone
      tags: [Notifications]
      summary: Push a test message
      x-role: viewer
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        "202":
          description: Queued
          content:
            application/json: { schema: { $ref: "#/components/schemas/Queued" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/session/units:
    put:
      operationId: chooseUnits
      tags: [People and tokens]
      summary: Choose one's own units
      x-role: viewer
      description: Needs a signed-in account. A token is refused. With no units, each site's are used.
      requestBody:
        content:
          application/json: { schema: { $ref: "#/components/schemas/UnitsChoice" } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Session" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/units:
    post:
      operationId: setSiteUnits
      tags: [Site files]
      summary: Set the units that a site is shown in
      x-role: admin
      parameters:
        - { $ref: "#/components/parameters/site" }
        - { $ref: "#/components/parameters/version" }
      requestBody:
        content:
          application/json: { schema: { $ref: "#/components/schemas/UnitsChoice" } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Saved" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/sites/{site}/alarms/acknowledge:
    post:
      operationId: acknowledgeAlarms
      tags: [Alarms]
      summary: Acknowledge several alarms, all or none
      x-role: engineer
      parameters:
        - { $ref: "#/components/parameters/site" }
      requestBody:
        content:
          application/json: { schema: { $ref: "#/components/schemas/Acknowledgements" } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Alarm" } } }
        "409": { $ref: "#/components/responses/Error", description: "An alarm's severity is not the one given." }
        default: { $ref: "#/components/responses/Error" }
  /a/{link}:
    get:
      operationId: openLink
      tags: [Alarms]
      summary: The page that a message links to. Opening it changes nothing
      x-role: none
      security: []
      parameters:
        - { $ref: "#/components/parameters/link" }
      responses:
        "200":
          description: OK
          content:
            text/html: {}
        "410": { description: "The same page, which says that the link has ended.", content: { text/html: {} } }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: acknowledgeByLink
      tags: [Alarms]
      summary: Acknowledge the message's alarms, as its recipient
      x-role: none
      security: []
      parameters:
        - { $ref: "#/components/parameters/link" }
      requestBody:
        content:
          application/json: { schema: { $ref: "#/components/schemas/Acknowledgement" } }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Linked" } }
        "403": { $ref: "#/components/responses/Error", description: "The link is view-only." }
        "409": { $ref: "#/components/responses/Error", description: "Its alarms have turned red since it was sent." }
        "410":
          {
            $ref: "#/components/responses/Error",
            description: "The link has expired, or its recipient is no longer told.",
          }
        default: { $ref: "#/components/responses/Error" }
  /a/{link}/alarms:
    get:
      operationId: showLink
      tags: [Alarms]
      summary: The message's alarms, as they are now
      x-role: none
      security: []
      parameters:
        - { $ref: "#/components/parameters/link" }
      responses:
        "200":
          description: OK
          content:
            application/json: { schema: { $ref: "#/components/schemas/Linked" } }
        "410":
          {
            $ref: "#/components/responses/Error",
            description: "The link has expired, or its recipient is no longer told.",
          }
        default: { $ref: "#/components/responses/Error" }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
    cookie:
      type: apiKey
      in: cookie
      name: propwatch_login
      description: With the cookie, anything but GET also needs the session's `csrf` in `X-CSRF-Token`.
  parameters:
    site: { name: site, in: path, required: true, schema: { type: string } }
    link:
      {
        name: link,
        in: path,
        required: true,
        description: The end of a message's `acknowledge_url`.,
        schema: { type: string },
      }
    units: { name: units, in: query, description: Default the site's., schema: { $ref: "#/components/schemas/Units" } }
    from: { name: from, in: query, description: A time., schema: { type: string } }
    to: { name: to, in: query, description: A time., schema: { type: string } }
    pour: { name: pour, in: query, required: true, schema: { type: string } }
    limit: { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 10000, default: 1000 } }
    before:
      name: before
      in: query
      description: Only entries with a lower id.
      schema: { type: integer, minimum: 1 }
    channel:
      name: channel
      in: query
      description: May be repeated. Default every channel.
      schema: { type: array, items: { type: string } }
    reason:
      name: reason
      in: query
      description: Needed if the change would end an active alarm. A JSON body may hold it instead.
      schema: { type: string }
    version:
      name: version
      in: query
      description: The version that was edited. The change is refused unless that is still the newest.
      schema: { type: integer, minimum: 1 }
  responses:
    Error:
      description: "400 for bad input, 401 with no valid token or login, 403 without the role, 404 for no such thing, 413 for a body too large, 503 if storage fails."
      content:
        application/json: { schema: { $ref: "#/components/schemas/Error" } }
  schemas:
    Error:
      type: object
      required: [error]
      properties:
        error: { type: string, description: "What is wrong, and what to do." }
        reason_needed: { type: boolean, description: True if the same request would be taken with a `reason`. }
        values: { $ref: "#/components/schemas/Values", description: For a message that was set aside. }
    Role: { type: string, enum: [viewer, engineer, admin, device] }
    Severity: { type: string, enum: [amber, red] }
    GaugeStatus: { type: string, enum: [ok, fault, stale, no_data, needs_zeroing, out_of_service] }
    GaugeKind: { type: string, enum: [strain, force, frequency, deflection, tilt] }
    PermitKind: { type: string, enum: [load, strike, remove_backprops] }
    Method: { type: string, enum: [equal-share, fixed-share, method-one, method-two, method-three, plate, supplied] }
    Session:
      type: object
      required: [name, roles, person, csrf, demo, setup_needed, mqtt, version]
      properties:
        name: { type: [string, "null"], description: Null if nobody is signed in. }
        roles:
          type: object
          additionalProperties: { $ref: "#/components/schemas/Role" }
          description: By site id, or `*` for every site.
        person: { type: boolean, description: "True for an account, false for a token." }
        csrf:
          type: [string, "null"]
          description: Send this as `X-CSRF-Token` when changing anything with the cookie.
        demo: { type: boolean }
        setup_needed: { type: boolean, description: True while there is no account. }
        mqtt: { type: [string, "null"], description: Where devices connect. }
        version: { type: string }
        units: { type: [string, "null"], enum: [si, us, null], description: Null to follow each site. }
        measures: { type: object, description: How each kind of figure converts to US units. }
    SignIn:
      type: object
      description: Either a login and a password, or a token.
      properties:
        login: { type: string }
        password: { type: string }
        token: { type: string }
    PasswordChange:
      type: object
      required: [password, new_password]
      properties:
        password: { type: string }
        new_password: { type: string }
    SetUp:
      type: object
      required: [code, login, name, password]
      properties:
        code: { type: string, description: From the link that the server prints while it has no account. }
        login: { type: string }
        name: { type: string }
        password: { type: string }
    Account:
      type: object
      required: [id, login, name, roles]
      properties:
        id: { type: integer }
        login: { type: string }
        name: { type: string }
        roles:
          type: object
          additionalProperties: { $ref: "#/components/schemas/Role" }
          description: By site id, or `*` for every site.
    NewAccount:
      type: object
      required: [login, name, password, roles]
      properties:
        login: { type: string }
        name: { type: string }
        password: { type: string }
        roles:
          type: object
          additionalProperties: { $ref: "#/components/schemas/Role" }
          description: By site id, or `*` for every site. An account cannot be a device.
    AccountChange:
      type: object
      properties:
        password: { type: string }
        roles: { type: object, additionalProperties: { $ref: "#/components/schemas/Role" } }
    Token:
      type: object
      required: [id, name, role, site, created_at, revoked_at]
      properties:
        id: { type: integer }
        name: { type: string }
        role: { $ref: "#/components/schemas/Role" }
        site: { type: [string, "null"], description: Null for every site. }
        created_at: { type: string, format: date-time }
        revoked_at: { type: [string, "null"], format: date-time }
        created_by: { type: [string, "null"] }
    NewToken:
      type: object
      required: [role]
      properties:
        role: { $ref: "#/components/schemas/Role" }
        site: { type: string, description: Left out for every site. A device token needs one. }
        name: { type: string }
    CreatedToken:
      type: object
      required: [id, token]
      properties:
        id: { type: integer }
        token: { type: string, description: Shown this once. }
    Alive: { type: object, required: [alive], properties: { alive: { type: boolean } } }
    Ready:
      type: object
      required: [ready]
      properties:
        ready: { type: boolean }
        problems: { type: array, items: { type: string }, description: Left out for a caller who is not signed in. }
    SiteHealth:
      type: object
      required: [problems, recomputed, version]
      properties:
        problems: { type: array, items: { type: string } }
        recomputed:
          type: [number, "null"]
          description: How far recomputing has got, from 0 to 1. Null when none is running.
        version: { type: integer, description: Of the site file. }
    SiteSummary:
      type: object
      required: [id, name, timezone, rehearsal, at, answer, active_alarms, unacknowledged, sound]
      properties:
        id: { type: string }
        name: { type: string }
        timezone: { type: string }
        rehearsal: { type: boolean }
        at: { type: string, format: date-time }
        answer: { $ref: "#/components/schemas/Answer" }
        active_alarms: { type: integer }
        unacknowledged: { type: integer }
        sound: { type: boolean, description: Whether a red alarm is active that nobody has acknowledged or shelved. }
        archived: { type: boolean, description: False during a pour or a red alarm. }
        open_incidents:
          {
            type: integer,
            description: "Alarms that are active or unacknowledged, counting those from one cause as one.",
          }
    Answer:
      type: object
      description: Whether the pour can go on, and the main reason.
      required: [level, headline, detail]
      properties:
        level: { type: string, enum: [ok, unknown, amber, red] }
        headline: { type: string }
        detail: { type: string }
    State:
      type: object
      description: A site at one time. What is unknown is null.
      required:
        [site, name, timezone, rehearsal, at, answer, pours, floors, slabs, props, instruments, notices, happenings]
      properties:
        site: { type: string }
        name: { type: string }
        timezone: { type: string }
        rehearsal: { type: boolean, description: True if the site's clock follows its readings. }
        at: { type: string, format: date-time }
        answer: { $ref: "#/components/schemas/Answer" }
        pours: { type: array, items: { $ref: "#/components/schemas/PourState" } }
        floors: { type: array, items: { $ref: "#/components/schemas/FloorState" } }
        slabs: { type: array, items: { $ref: "#/components/schemas/SlabState" } }
        props: { type: array, items: { $ref: "#/components/schemas/PropState" } }
        instruments:
          type: array
          items: { $ref: "#/components/schemas/MovementState" }
          description: Deflection and tilt gauges.
        notices: { type: array, items: { type: string }, description: Things to put right that are not alarms. }
        happenings:
          type: array
          items: { $ref: "#/components/schemas/Happening" }
          description: What the gauges show to have happened since the backprops went in, oldest first.
        punching: { type: array, items: { $ref: "#/components/schemas/PunchingState" } }
        decks: { type: array, items: { $ref: "#/components/schemas/DeckState" } }
    Happening:
      type: object
      required: [kind, status, floor, zone, pour, at, kpa, prop, instrument, logged_at, logged_kpa, message, event]
      properties:
        kind:
          type: string
          enum: [load_on, load_off, props_eased, props_tightened, props_lost, gauge_disagrees, pour, strike]
        status:
          type: string
          enum: [waiting, unlogged, logged, over]
          description: >-
            `waiting` is in the figures but raises nothing yet, since it may be a pour or a strike that is about to be
            logged. `over` has been undone.
        floor:
          type: string
          description: The slab that was loaded, or that the props hold up. For a pour or a strike, the new floor.
        zone: { type: string }
        pour: { type: [string, "null"] }
        at: { type: string, format: date-time, description: The first reading that showed it. }
        kpa:
          type: [number, "null"]
          description: The load put on or taken off, or what the zone's props lost or gained. Always positive.
        prop: { type: [string, "null"], description: The one gauged prop that it rests on. Null if others bear it out. }
        instrument: { type: [string, "null"] }
        logged_at: { type: [string, "null"], format: date-time, description: The time of the event that explains it. }
        logged_kpa: { type: [number, "null"], description: The change in load that this event logged. }
        message: { type: string }
        event:
          oneOf: [{ $ref: "#/components/schemas/NewEvent" }, { type: "null" }]
          description: Post this to `/events` to confirm it.
    PourState:
      type: object
      required: [id, floor, supported_by, phase, method, started_at, ended_at, volume_m3, placed_m3, filled]
      properties:
        id: { type: string }
        floor: { type: string }
        supported_by: { type: string }
        phase: { type: string, enum: [planned, pouring, poured, struck] }
        method: { type: [string, "null"] }
        started_at: { type: [string, "null"], format: date-time }
        ended_at: { type: [string, "null"], format: date-time }
        volume_m3: { type: [number, "null"] }
        placed_m3: { type: [number, "null"] }
        filled:
          type: array
          items: { type: number }
          description: While pouring, the estimated filled share of each tile of the supporting floor.
        struck_at: { type: [string, "null"], format: date-time }
    FloorState:
      type: object
      required:
        - id
        - standing
        - age_days
        - cube_mpa
        - strength_source
        - equivalent_age_days
        - modulus_gpa
        - limit_kpa
        - backprops
        - backprops_installed
        - under_pour
        - removed_early
        - strike_started_at
      properties:
        id: { type: string }
        standing: { type: boolean }
        age_days: { type: [number, "null"] }
        cube_mpa: { type: [number, "null"] }
        strength_source: { type: [string, "null"], enum: [age, test, probe, test_and_probe, null] }
        equivalent_age_days: { type: [number, "null"] }
        modulus_gpa: { type: [number, "null"] }
        limit_kpa: { type: [number, "null"] }
        backprops: { type: integer }
        backprops_installed: { type: integer }
        under_pour: { type: boolean }
        removed_early:
          type: array
          items: { type: string }
          description: Props logged as removed before the new floor was struck.
        strike_started_at: { type: [string, "null"], format: date-time, description: Null unless it is being struck. }
    SlabState:
      type: object
      description: One zone of one slab. Loads are in kN/m².
      required:
        - floor
        - zone
        - load_kpa
        - low_kpa
        - high_kpa
        - predicted_kpa
        - limit_kpa
        - loading_factor
        - cracking_factor
        - basis
        - predicted_peak_kpa
        - service_kpa
        - checked
        - gauges
        - working_gauges
        - read_at
        - applied_from
        - sum
        - deviation
        - forecast
      properties:
        floor: { type: string }
        zone: { type: string, description: "`all` is the whole floor." }
        load_kpa: { type: [number, "null"], description: Read it together with `basis`. }
        low_kpa: { type: [number, "null"], description: "With `high_kpa`, a 95% band." }
        high_kpa: { type: [number, "null"] }
        predicted_kpa: { type: [number, "null"] }
        limit_kpa: { type: [number, "null"], description: Null while the slab's strength is unknown. }
        loading_factor: { type: [number, "null"] }
        cracking_factor: { type: [number, "null"] }
        basis:
          type: string
          enum: [measured, inferred, declared, unmeasured, stale, unknown]
          description: Only the first three describe the present.
        predicted_peak_kpa: { type: [number, "null"] }
        service_kpa: { type: number }
        checked: { type: boolean, description: Whether alarms look at this row. }
        gauges: { type: integer }
        working_gauges: { type: integer }
        read_at: { type: [string, "null"], format: date-time }
        applied_from:
          type: string
          enum: [declared, inferred, legs]
          description: What says how much concrete is on the slab.
        sum: { oneOf: [{ $ref: "#/components/schemas/LoadSum" }, { type: "null" }] }
        deviation: { oneOf: [{ $ref: "#/components/schemas/Deviation" }, { type: "null" }] }
        forecast: { oneOf: [{ $ref: "#/components/schemas/Forecast" }, { type: "null" }] }
        limit_known:
          {
            type: boolean,
            description: "False if there is no limit, or if `limit_kpa` is only the most that it can be.",
          }
        verdict: { $ref: "#/components/schemas/Standing" }
    LoadSum:
      type: object
      description: The load is the sum of these, with `props_below_kpa` taken away.
      required:
        - self_weight_kpa
        - stored_kpa
        - falsework_kpa
        - applied_kpa
        - unexplained_kpa
        - props_above_kpa
        - props_below_kpa
      properties:
        self_weight_kpa: { type: number }
        stored_kpa: { type: number }
        falsework_kpa: { type: number }
        applied_kpa: { type: number }
        unexplained_kpa: { type: number }
        props_above_kpa: { type: number }
        props_below_kpa: { type: number }
    Deviation:
      type: object
      required: [measured_change_kpa, predicted_change_kpa, excess]
      properties:
        measured_change_kpa: { type: number }
        predicted_change_kpa: { type: number }
        excess: { type: number, description: Over 1 is a deviation. }
    Forecast:
      type: object
      required: [peak_kpa, left_m3]
      properties:
        peak_kpa: { type: number }
        left_m3:
          type: [number, "null"]
          description: The concrete that would bring the zone to its limit. Null if the rest of the pour would not.
    PropState:
      type: object
      description: One standing prop. Forces are in kN, compression positive.
      required:
        - floor
        - id
        - source
        - force_kn
        - change_kn
        - predicted_kn
        - allowed_kn
        - read_at
        - falsework
        - zone
        - low_kn
        - high_kn
        - expected_kn
        - forecast_kn
        - lost
        - parts
        - gauge
      properties:
        floor: { type: string, description: The floor it stands under. }
        id: { type: string }
        source: { type: string, enum: [measured, inferred] }
        force_kn: { type: [number, "null"] }
        change_kn: { type: [number, "null"], description: Since the last reading before the pour started. }
        predicted_kn: { type: [number, "null"] }
        allowed_kn: { type: [number, "null"], description: Null if the prop is not checked. }
        read_at: { type: [string, "null"], format: date-time }
        falsework: { type: boolean }
        zone: { type: string }
        low_kn: { type: [number, "null"] }
        high_kn: { type: [number, "null"] }
        expected_kn: { type: [number, "null"] }
        forecast_kn: { type: [number, "null"] }
        lost: { type: boolean, description: Whether it is taken to have lost its load. }
        parts: { oneOf: [{ $ref: "#/components/schemas/ForceParts" }, { type: "null" }] }
        gauge: { oneOf: [{ $ref: "#/components/schemas/GaugeState" }, { type: "null" }] }
        verdict: { $ref: "#/components/schemas/Standing" }
    ForceParts:
      type: object
      required: [preload_kn, load_kn, temperature_kn, temperature_range_kn]
      properties:
        preload_kn: { type: number }
        load_kn: { type: number }
        temperature_kn: { type: number }
        temperature_range_kn: { type: number }
    GaugeState:
      type: object
      required: [instrument, status, fault, last_value, temperature_c, strain, heard_at, stale_at]
      properties:
        instrument: { type: string }
        status: { $ref: "#/components/schemas/GaugeStatus" }
        fault: { type: [string, "null"] }
        last_value: { type: [number, "null"], description: However old. }
        temperature_c: { type: [number, "null"] }
        strain: { oneOf: [{ $ref: "#/components/schemas/Strain" }, { type: "null" }] }
        heard_at: { type: [string, "null"], format: date-time }
        stale_at: { type: [string, "null"], format: date-time }
    Strain:
      type: object
      description: Since the zero, before and after the temperature correction.
      required: [raw_ue, corrected_ue]
      properties:
        raw_ue: { type: number }
        corrected_ue: { type: number }
    MovementState:
      type: object
      description: Deflection is in mm, downward positive. Tilt is in degrees.
      required: [id, kind, floor, value, change, predicted_change, read_at, gauge]
      properties:
        id: { type: string }
        kind: { $ref: "#/components/schemas/GaugeKind" }
        floor: { type: string }
        value: { type: [number, "null"] }
        change: { type: [number, "null"] }
        predicted_change: { type: [number, "null"] }
        read_at: { type: [string, "null"], format: date-time }
        gauge: { $ref: "#/components/schemas/GaugeState" }
    Trend:
      type: object
      required: [interval_ms, gap_after_ms, points]
      properties:
        interval_ms: { type: integer }
        gap_after_ms: { type: integer, description: Do not join points that are further apart than this. }
        points: { type: array, items: { $ref: "#/components/schemas/TrendPoint" } }
    TrendPoint:
      type: object
      required: [time_ms, value, least, most, low, high, predicted, limit, temperature_c, raw_ue, corrected_ue]
      properties:
        time_ms: { type: integer, description: Since 1970. }
        value: { type: [number, "null"] }
        least: { type: [number, "null"], description: "With `most`, the extremes in the interval." }
        most: { type: [number, "null"] }
        low: { type: [number, "null"] }
        high: { type: [number, "null"] }
        predicted: { type: [number, "null"] }
        limit: { type: [number, "null"] }
        temperature_c: { type: [number, "null"] }
        raw_ue: { type: [number, "null"] }
        corrected_ue: { type: [number, "null"] }
    Working:
      type: object
      required: [status, force_kn, fault, steps]
      properties:
        status: { $ref: "#/components/schemas/GaugeStatus" }
        force_kn: { type: [number, "null"] }
        fault: { type: [string, "null"] }
        steps: { type: array, items: { $ref: "#/components/schemas/WorkingStep" } }
    WorkingStep:
      type: object
      required: [label, value, unit, at]
      properties:
        label: { type: string }
        value: { type: [number, "null"] }
        unit: { type: string }
        at: { type: [string, "null"], format: date-time }
    Alarm:
      type: object
      required:
        - id
        - kind
        - severity
        - floor
        - subject
        - message
        - raised_at
        - cleared_at
        - acknowledged_at
        - acknowledged_by
        - note
        - red_at
        - shelved_until
        - shelved_reason
        - recomputed
        - cause
      properties:
        id: { type: string }
        kind:
          type: string
          enum:
            - punching
            - slab_overload
            - prop_overload
            - sequence
            - prop_unloaded
            - deck_load
            - unlogged_pour
            - unlogged_load
            - forecast
            - deviation
            - sway
            - storage
            - stalled
            - sensor_fault
            - stale
        severity: { $ref: "#/components/schemas/Severity", description: The highest reached. }
        floor: { type: string }
        subject: { type: string, description: "A zone, a prop position or an instrument." }
        message: { type: string }
        raised_at: { type: string, format: date-time, description: The time of the reading that raised it. }
        cleared_at: { type: [string, "null"], format: date-time }
        acknowledged_at:
          type: [string, "null"]
          format: date-time
          description: Null until it is acknowledged at its present severity.
        acknowledged_by: { type: [string, "null"] }
        note: { type: [string, "null"] }
        red_at: { type: [string, "null"], format: date-time }
        shelved_until: { type: [string, "null"], format: date-time }
        shelved_reason: { type: [string, "null"] }
        recomputed: { type: boolean, description: "True if it was found afterwards, when history was recomputed." }
        cause:
          type: [string, "null"]
          description: A label that the alarms from one happening share. The worst of them names it, and stands for all.
        ended_by:
          type: [string, "null"]
          description: What somebody did that ended it, with who and why. Null while it is active, and if it cleared by safe readings.
        title: { type: string, description: What it is and where. }
        finding: { type: string, description: Its message without the order that it starts with. }
        incident: { type: string, description: The same for the alarms that are counted and answered as one. }
        rank: { type: integer, description: Lists put the lowest first. }
    Acknowledgement:
      type: object
      properties:
        note: { type: string }
        severity:
          $ref: "#/components/schemas/Severity"
          description: The severity that the person saw. If the alarm now has another, the answer is 409.
    Shelving:
      type: object
      required: [until, reason]
      properties:
        until: { type: string, description: A time. }
        reason: { type: string }
    RecordEntry:
      type: object
      required: [id, at, who, kind, subject, text]
      properties:
        id: { type: integer }
        at: { type: string, format: date-time }
        who: { type: string }
        kind: { type: string }
        subject: { type: string }
        text: { type: string }
        message:
          {
            type: [string, "null"],
            description: "PropWatch's own part of the text of an alarm, an answer or a permit, in the site's time.",
          }
        reason: { type: [string, "null"], description: "What the person who signed or answered typed." }
    EventType:
      type: string
      enum:
        - cast
        - strike_start
        - struck
        - strength
        - zero
        - zero_in_place
        - backprops_installed
        - backprops_removed
        - backprops_adjusted
        - pour_start
        - pour_end
        - placed
        - stored_load
        - out_of_service
        - in_service
    NewEvent:
      type: object
      description: Each type takes the fields that it has in a site file.
      required: [type]
      properties:
        type: { $ref: "#/components/schemas/EventType" }
        at: { type: string, description: A time. Default now. }
        floor: { type: string }
        pour: { type: string }
        zone: { type: string }
        props: { type: array, items: { type: string } }
        instruments: { type: array, items: { type: string } }
        cube_mpa: { type: number }
        force_kn: { type: number }
        total_m3: { type: number }
        kpa: { type: number }
        reason: { type: string, description: Needed for a zero that could erase load. }
        cylinder_mpa: { type: number }
        cured: { type: string, enum: [in_place, site, tank] }
    Event:
      type: object
      required: [id, at, type, reason, logged_by, logged_at, withdrawn, no_permit]
      properties:
        id: { type: string }
        at: { type: string, format: date-time }
        type: { $ref: "#/components/schemas/EventType" }
        floor: { type: string }
        pour: { type: string }
        zone: { type: string }
        props: { type: array, items: { type: string } }
        instruments: { type: array, items: { type: string } }
        cube_mpa: { type: number }
        force_kn: { type: number }
        total_m3: { type: number }
        kpa: { type: number }
        reason: { type: [string, "null"] }
        logged_by: { type: [string, "null"], description: Null for an event in the site file. }
        logged_at: { type: [string, "null"], format: date-time }
        withdrawn: { oneOf: [{ $ref: "#/components/schemas/Withdrawal" }, { type: "null" }] }
        no_permit: { type: boolean }
        cylinder_mpa: { type: number }
        cured: { type: string, enum: [in_place, site, tank] }
    Withdrawal:
      type: object
      required: [at, who, reason]
      properties:
        at: { type: string, format: date-time }
        who: { type: string }
        reason: { type: string }
    Reason: { type: object, required: [reason], properties: { reason: { type: string } } }
    Permit:
      type: object
      required: [id, kind, subject, signed_by, signed_at, valid_until, expired, checks, outcome, reason]
      properties:
        id: { type: integer }
        kind: { $ref: "#/components/schemas/PermitKind" }
        subject: { type: string }
        signed_by: { type: string }
        signed_at: { type: string, format: date-time }
        valid_until: { type: string, format: date-time }
        expired: { type: boolean, description: By the site's clock. }
        checks: { type: array, items: { $ref: "#/components/schemas/PermitCheck" } }
        outcome:
          { type: string, enum: [passed, partly_checked, failed], description: Of its checks when it was signed. }
        reason: { type: string }
    PermitCheck:
      type: object
      required: [name, passed, detail]
      properties:
        name: { type: string }
        passed: { type: boolean }
        detail: { type: string }
        not_checked:
          {
            type: boolean,
            description: "Present and true for the row that names what is not checked, which comes first and fails no permit.",
          }
        findings: { type: array, items: { $ref: "#/components/schemas/Check" } }
    NewPermit:
      type: object
      required: [kind, subject]
      properties:
        kind: { $ref: "#/components/schemas/PermitKind" }
        subject: { type: string, description: A pour for `load`; a floor or a pour for `strike`; otherwise a floor. }
        reason: { type: string, description: Needed if any check fails. }
    Site:
      type: object
      description: What the pages need to draw a site. Coordinates are in metres.
      required: [id, name, timezone, rehearsal, version, limits, floors, plans, pours, instruments, layouts, mappings]
      properties:
        id: { type: string }
        name: { type: string }
        timezone: { type: string }
        rehearsal: { type: boolean }
        version: { type: integer }
        limits: { $ref: "#/components/schemas/Limits" }
        floors: { type: array, items: { $ref: "#/components/schemas/Floor" }, description: From the bottom up. }
        plans: { type: object, additionalProperties: { $ref: "#/components/schemas/Plan" } }
        pours: { type: array, items: { $ref: "#/components/schemas/Pour" } }
        instruments: { type: array, items: { $ref: "#/components/schemas/Instrument" } }
        layouts: { type: array, items: { type: string } }
        mappings: { type: array, items: { type: string } }
        units: { $ref: "#/components/schemas/Units" }
    Limits:
      type: object
      required:
        - stale_after_s
        - slab_amber
        - prop_amber
        - unloaded_fraction
        - unloaded_kn
        - deviation_fraction
        - deviation_kpa
        - sway_fraction
        - clear_margin
        - clear_after_s
        - factor_of_safety
      properties:
        stale_after_s: { type: number }
        slab_amber: { type: number }
        prop_amber: { type: number }
        unloaded_fraction: { type: number }
        unloaded_kn: { type: number }
        deviation_fraction: { type: number }
        deviation_kpa: { type: number }
        sway_fraction: { type: number }
        clear_margin: { type: number }
        clear_after_s: { type: number }
        factor_of_safety: { type: [number, "null"] }
    Shape:
      description: A list of rings, each a list of [x, y].
      type: array
      items: { type: array, items: { type: array, items: { type: number } } }
    Floor:
      type: object
      required: [id, ground, plan, thickness_mm, service_kpa, zones, preload_kn, layout, props, tiles]
      properties:
        id: { type: string }
        ground: { type: boolean }
        plan: { type: [string, "null"] }
        thickness_mm: { type: number }
        service_kpa: { type: number }
        zones: { type: array, items: { type: string } }
        preload_kn: { type: number }
        layout: { type: [string, "null"] }
        props: { type: array, items: { $ref: "#/components/schemas/Place" } }
        tiles:
          type: array
          items: { $ref: "#/components/schemas/Shape" }
          description: In the order of a pour's `filled`.
    Place:
      type: object
      required: [id, x_m, y_m, instrument]
      properties:
        id: { type: string }
        x_m: { type: [number, "null"] }
        y_m: { type: [number, "null"] }
        instrument: { type: [string, "null"] }
    Plan:
      type: object
      required: [slab, columns, walls, zones]
      properties:
        slab: { $ref: "#/components/schemas/Shape" }
        columns:
          type: array
          items: { type: array, items: { type: number } }
          description: Each is [x, y, width, depth].
        walls:
          type: array
          items: { type: array, items: { type: number } }
          description: Each is [x0, y0, x1, y1, thickness].
        zones: { type: array, items: { $ref: "#/components/schemas/Zone" } }
        grid_lines:
          {
            type: object,
            additionalProperties: { type: array, items: { type: array, items: { type: number } } },
            description: The two ends of each.,
          }
        underlay:
          {
            type: [object, "null"],
            properties: { image: { type: string }, box_m: { type: array, items: { type: number } } },
          }
    Zone:
      type: object
      required: [id, shape, centre]
      properties:
        id: { type: string }
        shape: { $ref: "#/components/schemas/Shape" }
        centre: { type: array, items: { type: number } }
    Pour:
      type: object
      required: [id, floor, backprop_levels, planned_at, method, concrete_kpa, gauged_legs]
      properties:
        id: { type: string }
        floor: { type: string }
        backprop_levels: { type: integer }
        planned_at: { type: [string, "null"], format: date-time }
        method: { type: [string, "null"] }
        concrete_kpa: { type: number }
        gauged_legs: { type: array, items: { $ref: "#/components/schemas/Place" } }
        heavy_load_zones: { type: array, items: { $ref: "#/components/schemas/HeavyZone" } }
    Instrument:
      type: object
      required: [id, kind, channels]
      properties:
        id: { type: string }
        kind: { $ref: "#/components/schemas/GaugeKind" }
        channels: { type: array, items: { type: string } }
    Preview:
      type: object
      required: [error, line, site, warnings]
      properties:
        error: { type: [string, "null"] }
        line: { type: [integer, "null"] }
        site: { oneOf: [{ $ref: "#/components/schemas/Site" }, { type: "null" }] }
        warnings: { type: array, items: { type: string } }
    Saved: { type: object, required: [id, version], properties: { id: { type: string }, version: { type: integer } } }
    Version:
      type: object
      required: [version, saved_at, who, from_file]
      properties:
        version: { type: integer }
        saved_at: { type: string, format: date-time }
        who: { type: string }
        from_file: { type: boolean, description: True if it was loaded by `--site`. }
    Attachment:
      type: object
      required: [floor, position]
      properties:
        floor: { type: string }
        position: { type: string }
        instrument: { type: string, description: Left out to take the prop's instrument off. }
        definition:
          type: object
          description: The instrument's keys, as in a site file. Left out if the file has it already.
    NewFloor: { type: object, required: [id], properties: { id: { type: string } } }
    Commissioning:
      type: object
      required: [at, channels, never_heard, rejected_count, rejected, values, messages, conflicts, mappings, notices]
      properties:
        at: { type: string, format: date-time }
        channels: { type: array, items: { $ref: "#/components/schemas/Channel" } }
        never_heard: { type: array, items: { $ref: "#/components/schemas/Unheard" } }
        rejected_count: { type: integer }
        rejected: { type: array, items: { $ref: "#/components/schemas/Rejected" }, description: The newest 50. }
        values: { $ref: "#/components/schemas/Values" }
        messages:
          type: array
          description: The last on each topic since the server started.
          items:
            type: object
            required: [at, topic, payload, values]
            properties:
              at: { type: string, format: date-time }
              topic: { type: string }
              payload: { type: [string, "null"], description: Its start. Null if it is over 16 KiB. }
              values: { $ref: "#/components/schemas/Values" }
        conflicts:
          type: array
          description: For up to 50 channels, how many there are, and the latest.
          items:
            type: object
            required: [channel, count, at, first, other, unit, clock_stopped]
            properties:
              channel: { type: string }
              count: { type: integer }
              at: { type: string, format: date-time }
              first: { type: [number, "null"] }
              other: { type: number }
              unit: { type: string }
              clock_stopped: { type: boolean }
        mappings:
          type: array
          items:
            type: object
            required: [id, topic, files]
            properties:
              id: { type: string }
              topic: { type: [string, "null"] }
              files: { type: [string, "null"] }
        notices:
          {
            type: array,
            items: { type: string },
            description: Channels of the site file that two sensors have answered to.,
          }
    Values:
      type: object
      description: Received is the sum of the next four.
      required: [received, stored, repeats, conflicts, set_aside, reasons]
      properties:
        received: { type: integer }
        stored: { type: integer }
        repeats: { type: integer }
        conflicts: { type: integer }
        set_aside: { type: integer }
        reasons:
          {
            type: object,
            additionalProperties: { type: integer },
            description: How many were set aside for each reason.,
          }
    Mapping:
      type: object
      description: The keys of one of the site file's `mappings`.
      required: [value]
      properties:
        topic: { type: string }
        files: { type: string }
        time: { type: [string, array], items: { type: string } }
        time_format: { type: string }
        device: { type: string }
        name: { type: [string, array], items: { type: string } }
        value: { type: [string, array], items: { type: string } }
        unit: { type: string }
        separator: { type: string }
    MessageTrial:
      type: object
      properties:
        set_aside: { type: integer, description: The id of a message that was set aside. }
        topic: { type: string, description: "Otherwise its topic. With no payload, the last message on it is used." }
        payload: { type: string }
        separator: { type: string }
        id: { type: string, description: Of the mapping. }
        mapping: { $ref: "#/components/schemas/Mapping" }
    Sample:
      type: object
      required: [json, rows, upload]
      properties:
        json: { description: "The document, or null if it is not JSON." }
        rows: { type: array, items: { type: array, items: { type: string } } }
        upload: { type: [string, "null"], description: The id under which a file is kept for an hour. }
    Found:
      type: object
      required: [at, channel, value, unit, used_by]
      properties:
        at: { type: string, format: date-time }
        channel: { type: string }
        value: { type: number }
        unit: { type: string }
        used_by: { type: array, items: { type: string } }
    Trial:
      type: object
      required: [sample, first_readings, values, set_aside]
      properties:
        sample: { $ref: "#/components/schemas/Sample" }
        first_readings: { type: array, items: { $ref: "#/components/schemas/Found" } }
        values: { $ref: "#/components/schemas/Values" }
        set_aside: { type: [string, "null"] }
    ReadAgain:
      type: object
      required: [messages, left, values]
      properties:
        messages: { type: integer, description: How many were read whole. }
        left: { type: integer, description: How many on the mappings' topics are still set aside. }
        values: { $ref: "#/components/schemas/Values" }
    Channel:
      type: object
      required: [name, value, unit, at, interval_s, clock_error_s, clock_wrong, used_by]
      properties:
        name: { type: string }
        value: { type: number }
        unit: { type: string }
        at: { type: string, format: date-time }
        interval_s: { type: [number, "null"] }
        clock_error_s:
          type: [number, "null"]
          description: How far the device's last time stamp was ahead of its arrival.
        clock_wrong: { type: boolean, description: Whether it was over two minutes out. }
        used_by: { type: array, items: { type: string } }
    Unheard:
      type: object
      required: [used_by, channel, suggestion]
      properties:
        used_by: { type: string }
        channel: { type: string }
        suggestion: { type: [string, "null"] }
    Rejected:
      type: object
      required: [id, at, topic, reason, payload]
      properties:
        id: { type: integer }
        at: { type: string, format: date-time }
        topic: { type: string }
        reason: { type: string }
        payload:
          type: string
          description: "Its first 2,000 characters. Bytes that are not text start with `base64:`."
    Accepted:
      type: object
      required: [readings, set_aside, values]
      properties:
        values: { $ref: "#/components/schemas/Values" }
        readings: { type: integer }
        set_aside: { type: [string, "null"], description: Why part of the message could not be read. }
    TypedReading:
      type: object
      required: [channel, value]
      properties:
        channel: { type: string, description: One that the site file names. }
        value: { type: number }
        time: { type: string, description: A time. Default now. }
    Import:
      type: object
      required:
        [
          stored,
          upload,
          format,
          readings,
          channels,
          unused,
          skipped,
          skipped_messages,
          notices,
          values,
          zone,
          used_by,
          first_readings,
        ]
      properties:
        values: { $ref: "#/components/schemas/Values", description: "In a preview, as if the store were empty." }
        zone: { type: string, description: "The zone that its times were taken in, and why." }
        used_by:
          {
            type: object,
            additionalProperties: { type: array, items: { type: string } },
            description: The instruments and floors that each channel feeds.,
          }
        first_readings: { type: array, items: { $ref: "#/components/schemas/Found" }, description: The first 100. }
        stored: { type: boolean, description: False for a preview. }
        upload:
          type: [string, "null"]
          description: After a preview, the id under which the file is kept for an hour.
        format: { type: string }
        readings: { type: integer }
        channels: { type: array, items: { $ref: "#/components/schemas/ImportedChannel" } }
        unused: { type: array, items: { type: string }, description: Channels that the site file does not name. }
        skipped: { type: integer }
        skipped_messages: { type: array, items: { type: string }, description: The first 100. }
        notices: { type: array, items: { type: string } }
    ImportedChannel:
      type: object
      required: [name, unit, count, first, last, least, most]
      properties:
        name: { type: string }
        unit: { type: string }
        count: { type: integer }
        first: { type: string, format: date-time }
        last: { type: string, format: date-time }
        least: { type: number }
        most: { type: number }
    Progress:
      type: object
      required: [progress]
      properties:
        progress: { type: [number, "null"], description: From 0 to 1. Null if no such import is running. }
    Recipient:
      type: object
      description: Has exactly one of `email`, `webhook` and `sms`.
      required: [name]
      properties:
        name: { type: string }
        email: { type: string }
        webhook: { type: string }
        sms: { type: string }
        shape: { type: string, enum: [json, slack, teams, ntfy] }
        secret: { type: string, description: Signs a webhook. }
        severity:
          $ref: "#/components/schemas/Severity"
          description: The least that they are told of. Default amber.
        sites: { type: array, items: { type: string }, description: Default every site. }
        unacknowledged_after_s: { type: number }
        remind_every_s: { type: number }
        view_only: { type: boolean, description: Their links cannot acknowledge. }
        units: { $ref: "#/components/schemas/Units", description: Default the site's. }
    Recipients:
      type: object
      required: [recipients]
      properties:
        recipients: { type: array, items: { $ref: "#/components/schemas/Recipient" } }
    ConfiguredRecipient:
      type: object
      required: [name, channel, severity, sites]
      properties:
        name: { type: string }
        channel: { type: string, enum: [email, webhook, sms] }
        severity: { $ref: "#/components/schemas/Severity" }
        sites: { type: array, items: { type: string } }
    Notifications:
      type: object
      required: [recipients, configured, webhook_secret, email, sms, messages]
      properties:
        recipients: { type: array, items: { $ref: "#/components/schemas/Recipient" }, description: Those set here. }
        configured:
          type: array
          items: { $ref: "#/components/schemas/ConfiguredRecipient" }
          description: Those in the config file.
        webhook_secret: { type: string }
        email: { type: boolean, description: Whether a mail server is set up. }
        sms: { type: boolean, description: Whether an SMS gateway is set up. }
        messages: { type: array, items: { $ref: "#/components/schemas/Notification" }, description: The newest 100. }
        sending: { $ref: "#/components/schemas/Sending" }
        fixed: { type: array, items: { type: string }, description: The parts of `sending` that the config file sets. }
        phones: { type: array, items: { $ref: "#/components/schemas/Phone" } }
    Notification:
      type: object
      required: [id, site, recipient, kind, title, created_at, attempts, error, sent_at, dropped]
      properties:
        id: { type: integer }
        site: { type: string }
        recipient: { type: string }
        kind: { type: string, enum: [alarm, escalation, reminder, all_clear, ended, unwatched, test] }
        title: { type: string }
        created_at: { type: string, format: date-time }
        attempts: { type: integer }
        error: { type: [string, "null"] }
        sent_at: { type: [string, "null"], format: date-time }
        dropped: { type: boolean }
    RecipientName: { type: object, required: [name], properties: { name: { type: string } } }
    Queued: { type: object, required: [id], properties: { id: { type: integer } } }
    Prediction:
      type: object
      required: [site, pour, method, at, props, slabs, floors, cures, notes, legs]
      properties:
        site: { type: string }
        pour: { type: string }
        method: { type: string }
        at: { type: [string, "null"], format: date-time, description: The time that slab ages are taken at. }
        props: { type: array, items: { $ref: "#/components/schemas/PredictedProp" } }
        slabs: { type: array, items: { $ref: "#/components/schemas/PredictedSlab" } }
        floors: { type: array, items: { $ref: "#/components/schemas/PredictedConcrete" } }
        cures: { type: array, items: { $ref: "#/components/schemas/Cure" } }
        notes: { type: array, items: { type: string } }
        legs:
          type: array
          description: The pour's falsework legs, if the site file lists them. `props` has only backprops.
          items: { $ref: "#/components/schemas/PredictedLeg" }
        checks: { type: array, items: { $ref: "#/components/schemas/Check" } }
    PredictedLeg:
      type: object
      required: [floor, id, x_m, y_m, force_kn, design_kn, allowed_kn]
      properties:
        floor: { type: string, description: The floor being poured. }
        id: { type: string }
        x_m: { type: [number, "null"] }
        y_m: { type: [number, "null"] }
        force_kn: { type: number, description: "From the concrete, the working load and the falsework." }
        design_kn: { type: number, description: The same with at least 1.5 kN/m² imposed. }
        overloaded: { type: boolean }
        allowed_kn: { type: [number, "null"] }
    PredictedProp:
      type: object
      required: [floor, id, x_m, y_m, change_kn, force_kn, design_kn, allowed_kn]
      properties:
        floor: { type: string }
        id: { type: string }
        x_m: { type: [number, "null"] }
        y_m: { type: [number, "null"] }
        change_kn: { type: number }
        force_kn: { type: number, description: With preload. }
        design_kn: { type: number, description: The greater of that and equal shares. }
        overloaded: { type: boolean }
        allowed_kn: { type: [number, "null"] }
    PredictedSlab:
      type: object
      required:
        - floor
        - zone
        - load_kpa
        - limit_kpa
        - loading_factor
        - cracking_factor
        - ultimate_factor
        - required_cube_mpa
        - within_limit
        - sum
      properties:
        floor: { type: string }
        zone: { type: string }
        load_kpa: { type: number }
        limit_kpa: { type: [number, "null"] }
        loading_factor: { type: [number, "null"] }
        cracking_factor: { type: [number, "null"] }
        ultimate_factor: { type: [number, "null"] }
        required_cube_mpa: { type: [number, "null"] }
        within_limit: { type: [boolean, "null"], description: Null if the limit is unknown. }
        over_service_load: { type: boolean }
        sum: { $ref: "#/components/schemas/LoadSum" }
    PredictedConcrete:
      type: object
      required:
        - floor
        - age_days
        - cube_mpa
        - strength_source
        - modulus_gpa
        - modulus_source
        - required_cube_mpa
        - required_reached_at
      properties:
        floor: { type: string }
        age_days: { type: [number, "null"] }
        cube_mpa: { type: [number, "null"] }
        strength_source: { type: [string, "null"], enum: [age, test, probe, test_and_probe, null] }
        modulus_gpa: { type: number }
        modulus_source: { type: string }
        required_cube_mpa: { type: [number, "null"] }
        required_reached_at: { type: [string, "null"], format: date-time }
        strong_enough:
          { type: [boolean, "null"], description: Whether it has the required strength. Null if either is unknown. }
        forecast_c: { type: [number, "null"], description: The temperature that the forecast takes. }
    Cure:
      type: object
      required: [remedy, works, message]
      properties:
        remedy: { type: string, enum: [level, preload, days, props, legs] }
        works: { type: boolean }
        message: { type: string }
    Outcome:
      type: object
      required: [method, prediction, refusal]
      properties:
        method: { type: string }
        prediction: { oneOf: [{ $ref: "#/components/schemas/Prediction" }, { type: "null" }] }
        refusal: { type: [string, "null"], description: Why the method does not cover the pour. }
    Verdict:
      type: string
      enum: [within, fails, not checked]
    Check:
      type: object
      description: "One engineering check. Lists of them have the governing one first."
      required: [kind, title, floor, subject, use, verdict, message, situation, working]
      properties:
        kind:
          {
            type: string,
            enum:
              [
                slab_load,
                ultimate,
                falsework_weight,
                punching,
                local_moment,
                reversal,
                part_edge,
                prop_bearing,
                prop_punching,
                deflection,
                deflection_after_finishes,
                backprop,
                leg,
                deck_load,
                landing,
                heaping,
                bearer,
                sideways,
                overturning,
                sliding,
                brace,
                engineer,
              ],
          }
        title: { type: string }
        floor: { type: string }
        subject: { type: string }
        use: { type: [number, "null"], description: Demand over resistance. Null if it is not checked. }
        verdict: { $ref: "#/components/schemas/Verdict" }
        message: { type: string, description: "What was found, or what to enter." }
        situation: { type: string, description: The case or step that governs. Empty for the site as declared. }
        working: { type: array, items: { type: string } }
    PunchingState:
      type: object
      description: "The worst column of a slab whose reinforcement is given."
      required: [floor, column, force_kn, use, known, columns_over]
      properties:
        floor: { type: string }
        column: { type: string }
        force_kn: { type: number }
        use: { type: number }
        known: { type: boolean, description: Whether a use under 1 can be relied on. }
        columns_over: { type: integer }
    DeckState:
      type: object
      description: "Materials logged on a floor that is not struck."
      required: [floor, zone, kpa, allowed_kpa]
      properties:
        floor: { type: string }
        zone: { type: string }
        kpa: { type: number }
        allowed_kpa: { type: number }
    HeavyZone:
      type: object
      required: [id, shape, kpa, point_kn]
      properties:
        id: { type: string }
        shape: { $ref: "#/components/schemas/Shape" }
        kpa: { type: number }
        point_kn: { type: number }
    Mix:
      type: object
      description: "A mix whose curve is fitted to its tests."
      required: [id, tests, scatter_percent, cube_mpa]
      properties:
        id: { type: string }
        tests: { type: integer }
        scatter_percent: { type: [number, "null"] }
        cube_mpa: { type: object, additionalProperties: { type: number }, description: By age in days. }
    DeflectionPoint:
      type: object
      required: [age_days, mm]
      properties:
        age_days: { type: number }
        mm: { type: number }
    DeflectionGauge:
      type: object
      description: "Readings since its zero, and the estimate where it stands."
      required: [id, measured, curve]
      properties:
        id: { type: string }
        measured: { type: array, items: { $ref: "#/components/schemas/DeflectionPoint" } }
        curve: { type: array, items: { $ref: "#/components/schemas/DeflectionPoint" } }
    Deflection:
      type: object
      description: "An estimate, good to about 30%. `unhurried` is with no construction loads."
      required:
        [zone, x_m, y_m, span_m, final_mm, after_finishes_mm, unhurried_mm, cost_mm, curve, unhurried, wanted, gauges]
      properties:
        zone: { type: string }
        x_m: { type: number }
        y_m: { type: number }
        span_m: { type: number }
        final_mm: { type: number }
        after_finishes_mm: { type: number }
        unhurried_mm: { type: number }
        cost_mm: { type: number }
        curve: { type: array, items: { $ref: "#/components/schemas/DeflectionPoint" } }
        unhurried: { type: array, items: { $ref: "#/components/schemas/DeflectionPoint" } }
        wanted: { type: array, items: { $ref: "#/components/schemas/DeflectionPoint" } }
        gauges: { type: array, items: { $ref: "#/components/schemas/DeflectionGauge" } }
    SlabHistory:
      type: object
      required: [floor, peak_kpa, peak_over_self_weight, damage_parameter, modified_tensile_mpa, steps]
      properties:
        floor: { type: string }
        peak_kpa: { type: number }
        peak_over_self_weight: { type: number }
        damage_parameter: { type: [number, "null"] }
        modified_tensile_mpa: { type: [number, "null"] }
        steps: { type: array, items: { $ref: "#/components/schemas/SlabStep" } }
        checks: { type: array, items: { $ref: "#/components/schemas/Check" } }
        deflection: { oneOf: [{ $ref: "#/components/schemas/Deflection" }, { type: "null" }] }
    SlabStep:
      type: object
      required: [at, stage, zone, load_kpa, cube_mpa, limit_kpa]
      properties:
        at: { type: [string, "null"], format: date-time }
        stage: { type: string }
        zone: { type: string }
        load_kpa: { type: number }
        cube_mpa: { type: [number, "null"] }
        limit_kpa: { type: [number, "null"] }
        verdict: { $ref: "#/components/schemas/Verdict" }
    SiteCheck:
      type: object
      required: [site, prop_types, warnings]
      properties:
        site: { type: string }
        prop_types: { type: array, items: { $ref: "#/components/schemas/PropCheck" } }
        warnings: { type: array, items: { type: string } }
        mixes: { type: array, items: { $ref: "#/components/schemas/Mix" } }
    PropCheck:
      type: object
      required: [id, floor, role, allowed_kn, catalogue_kn, buckling_kn, brace_lost_kn, design_kn, sideways_kn]
      properties:
        id: { type: string }
        floor: { type: [string, "null"] }
        role: { type: string }
        allowed_kn: { type: [number, "null"] }
        catalogue_kn: { type: [number, "null"] }
        buckling_kn: { type: [number, "null"] }
        brace_lost_kn: { type: [number, "null"] }
        design_kn: { type: [number, "null"] }
        sideways_kn: { type: [number, "null"] }
    Comparison:
      type: object
      required: [site, pour, from, to, methods, fit, thermal]
      properties:
        site: { type: string }
        pour: { type: string }
        from: { type: string, format: date-time }
        to: { type: string, format: date-time }
        methods: { type: array, items: { $ref: "#/components/schemas/MethodResult" } }
        fit: { $ref: "#/components/schemas/StiffnessFit" }
        thermal: { type: array, items: { $ref: "#/components/schemas/ThermalFit" } }
        verdict: { type: string, description: Which method fits best. }
    MethodResult:
      type: object
      required: [method, refusal, props, zones, by_prop, by_zone]
      properties:
        method: { type: string }
        refusal: { type: [string, "null"] }
        props: { oneOf: [{ $ref: "#/components/schemas/Agreement" }, { type: "null" }] }
        zones: { oneOf: [{ $ref: "#/components/schemas/Agreement" }, { type: "null" }] }
        by_prop: { type: array, items: { $ref: "#/components/schemas/ComparedRow" }, description: In kN. }
        by_zone: { type: array, items: { $ref: "#/components/schemas/ComparedRow" }, description: In kN/m². }
    Agreement:
      type: object
      required: [count, ratio, bias, scatter]
      properties:
        count: { type: integer }
        ratio: { type: [number, "null"] }
        bias: { type: number }
        scatter: { type: [number, "null"] }
    ComparedRow:
      type: object
      required: [floor, id, measured, predicted, ratio]
      properties:
        floor: { type: string }
        id: { type: string }
        measured: { type: number }
        predicted: { type: number }
        ratio: { type: [number, "null"] }
    StiffnessFit:
      type: object
      required: [stiffness_factor, together, prop_stiffness_scale, verdict]
      properties:
        stiffness_factor: { oneOf: [{ $ref: "#/components/schemas/Fitted" }, { type: "null" }] }
        together: { oneOf: [{ $ref: "#/components/schemas/Fitted" }, { type: "null" }] }
        prop_stiffness_scale: { oneOf: [{ $ref: "#/components/schemas/Fitted" }, { type: "null" }] }
        verdict: { type: string }
    Fitted:
      type: object
      description: With its 95% limits.
      required: [value, low, high]
      properties:
        value: { type: number }
        low: { type: number }
        high: { type: number }
    ThermalFit:
      type: object
      required: [instrument, from, to, ue_per_c, plus_or_minus, stated_ue_per_c, verdict]
      properties:
        instrument: { type: string }
        from: { type: [string, "null"], format: date-time }
        to: { type: [string, "null"], format: date-time }
        ue_per_c: { type: [number, "null"] }
        plus_or_minus: { type: [number, "null"] }
        stated_ue_per_c: { type: [number, "null"] }
        verdict: { type: string }

    Units: { type: string, enum: [si, us] }

    UnitsChoice: { type: object, properties: { units: { $ref: "#/components/schemas/Units" } } }

    Standing:
      type: object
      description: How a zone or prop stands. It agrees with the answer and the alarms.
      required: [level, word]
      properties:
        level: { type: string, enum: [ok, unknown, amber, red] }
        word: { type: string }

    Acknowledgements:
      type: object
      required: [alarms]
      properties:
        alarms:
          type: object
          additionalProperties: { $ref: "#/components/schemas/Severity" }
          description: The severity that the person saw, by id.
        note: { type: string }

    Linked:
      type: object
      required: [recipient, may_acknowledge, site, answer, alarms, worse, where]
      properties:
        recipient: { type: string }
        may_acknowledge: { type: boolean }
        site: { type: [object, "null"], description: Null for a test message. }
        answer: { oneOf: [{ $ref: "#/components/schemas/Answer" }, { type: "null" }] }
        alarms: { type: array, items: { $ref: "#/components/schemas/Alarm" } }
        what_to_do: { type: array, items: { type: string }, description: The instructions in those that are active. }
        worse: { type: array, items: { type: string }, description: The ids of those that have turned red since. }
        others_waiting:
          { type: integer, description: "How many active alarms, not in this message, nobody has acknowledged." }
        where: { type: [object, "null"], description: "The plan of the worst alarm's floor, and how its zones stand." }

    Sending:
      type: object
      properties:
        public_url: { type: [string, "null"] }
        smtp:
          type: [object, "null"]
          properties:
            host: { type: string }
            port: { type: integer }
            security: { type: string, enum: [starttls, tls, none] }
            username: { type: string }
            password: { type: string, writeOnly: true, description: Kept if left out and the account is the same. }
            has_password: { type: boolean, readOnly: true }
            from: { type: string }
        sms:
          type: [object, "null"]
          properties:
            url: { type: string }
            username: { type: string }
            password: { type: string, writeOnly: true }
            has_password: { type: boolean, readOnly: true }
            from: { type: string }

    SendingTest:
      type: object
      description: Has one of the two.
      properties: { email: { type: string }, sms: { type: string } }

    Subscription:
      type: object
      description: A browser's PushSubscription.
      required: [endpoint, keys]
      properties:
        endpoint: { type: string }
        keys: { type: object, properties: { p256dh: { type: string }, auth: { type: string } } }
        severity: { $ref: "#/components/schemas/Severity", description: Default amber. }

    Phone:
      type: object
      required: [id, name, severity]
      properties:
        id: { type: integer }
        name: { type: string }
        account: { type: integer }
        endpoint: { type: string }
        severity: { $ref: "#/components/schemas/Severity" }

    Phones:
      type: object
      required: [public_key, phones]
      properties:
        public_key: { type: string }
        phones: { type: array, items: { $ref: "#/components/schemas/Phone" } }
