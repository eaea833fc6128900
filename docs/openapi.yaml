openapi: 3.0.3
info:
  title: fairplatform
  version: '1'
  description: |-
    Share out indivisible goods fairly under limits.

    The shortest path: create a round from an instance, launch a run, read the run until it has succeeded, and publish it.

    Send `Authorization: Bearer TOKEN`, with an organisation's API token or the token of an agent's personal link. Every refusal has the shape `{"errors": [{"code", "field", "message"}]}`.
paths:
  /api/v1/rounds/:
    get:
      operationId: list_rounds
      summary: List the rounds, newest first
      parameters:
      - in: query
        name: name
        schema:
          type: string
          minLength: 1
      - in: query
        name: search
        schema:
          type: string
          minLength: 1
        description: Part of the name.
      - in: query
        name: status
        schema:
          enum:
          - draft
          - open
          - closed
          - published
          type: string
          minLength: 1
      tags:
      - Rounds
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRoundList'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    post:
      operationId: create_round
      description: It starts as a draft. If it has its values already, launch a run
        at once; else open it for ballots.
      summary: Create a round, from a whole instance or empty
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      tags:
      - Rounds
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewRoundRequest'
            examples:
              FromAnInstance:
                value:
                  name: Exhibits
                  instance:
                    format: 1
                    leftovers: allow
                    agents:
                    - id: North
                    - id: South
                      max_goods: 2
                    categories:
                    - id: Art
                      limit: 2
                    - id: Statues
                      parent: Art
                      limit: 1
                    goods:
                    - id: Bust
                      category: Statues
                    - id: Urn
                    - id: Print
                      category: Art
                      copies: 2
                    values:
                      North:
                        Bust: 40
                        Urn: 12.5
                      South:
                        Urn: 30
                        Print: 7
                summary: From an instance
              ToFillPieceByPiece:
                value:
                  name: Autumn courses
                  starting_point: courses
                  max_goods: 3
                summary: To fill piece by piece
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoundDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/:
    get:
      operationId: get_round
      summary: Read a round's settings, state and turnout
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Rounds
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoundDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    patch:
      operationId: update_round
      summary: Change a round's settings
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Rounds
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRoundDetailRequest'
            examples:
              ShowNamesOnReceipts:
                value:
                  show_others: names
                summary: Show names on receipts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoundDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    delete:
      operationId: delete_round
      summary: Delete a round, with its ballots, runs and history
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Rounds
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/copy/:
    post:
      operationId: copy_round
      summary: Copy a round, without its ballots and runs
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Rounds
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CopyRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoundDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/instance/:
    get:
      operationId: get_round_instance
      summary: Read the instance that a run launched now would be given
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Rounds
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instance'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/readiness/:
    get:
      operationId: get_readiness
      summary: Check for what would keep a round from opening, such as rules that
        no allocation can meet
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Rounds
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Readiness'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/open/:
    post:
      operationId: open_round
      summary: Open a round for ballots, or reopen it
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Rounds
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OpeningRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoundDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/close/:
    post:
      operationId: close_round
      summary: Close a round. Every ballot that was acknowledged is in
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Rounds
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoundDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/invite/:
    post:
      operationId: invite_agents
      summary: Mail agents their personal links
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Rounds
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InvitingRequest'
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Count'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/remind/:
    post:
      operationId: remind_agents
      summary: Mail a reminder to those who have not answered
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Rounds
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Count'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/mail/:
    get:
      operationId: list_mail
      summary: List a round's mail, with any failures
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: kind
        schema:
          enum:
          - membership
          - invitation
          - reminder
          - result
          - withdrawal
          type: string
          minLength: 1
      - in: query
        name: status
        schema:
          enum:
          - pending
          - sent
          - failed
          - skipped
          type: string
          minLength: 1
      tags:
      - Rounds
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMailList'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/mail/retry/:
    post:
      operationId: retry_mail
      summary: Try a round's failed mail again
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Rounds
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Count'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/history/:
    get:
      operationId: list_round_history
      summary: List who did what in a round, newest first
      parameters:
      - in: query
        name: action
        schema:
          type: string
          minLength: 1
        description: Such as `round.published`.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: since
        schema:
          type: string
          format: date-time
      tags:
      - Rounds
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEventList'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/runs/:
    get:
      operationId: list_runs
      summary: List a round's runs, newest first, with their verdicts to compare
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: method
        schema:
          type: string
          minLength: 1
      - in: query
        name: status
        schema:
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          type: string
          minLength: 1
      tags:
      - Runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRunList'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    post:
      operationId: launch_run
      summary: Launch a run on a frozen copy of the round, which must not be open
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LaunchRequest'
            examples:
              TheUsualWay:
                value:
                  method: auto
                summary: The usual way
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/allocations/:
    post:
      operationId: audit_allocation
      summary: Audit an allocation made elsewhere. It becomes a run with the method
        `external`
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AllocationRequest'
            examples:
              MadeByACommittee:
                value:
                  bundles:
                    North:
                    - Bust
                    South:
                    - Urn
                    - Print
                summary: Made by a committee
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/runs/{id}/:
    get:
      operationId: get_run
      summary: Read a run's status and progress, and its result once it has succeeded
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RunDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/runs/{id}/cancel/:
    post:
      operationId: cancel_run
      summary: Cancel a run that is queued or running
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/runs/{id}/adjust/:
    post:
      operationId: adjust_run
      summary: Move goods by hand. That makes a new run, with its own audit and the
        cost of the moves
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AdjustmentRequest'
            examples:
              HoldAGoodBack:
                value:
                  moves:
                  - good: Bust
                    from: North
                    to: null
                  reason: It is being restored.
                summary: Hold a good back
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/runs/{id}/publish/:
    post:
      operationId: publish_run
      summary: Show a run's result to its agents. A stale or infeasible run is refused
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PublishingRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/withdraw/:
    post:
      operationId: withdraw_publication
      summary: Withdraw a round's published result
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoundDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/runs/{id}/instance/:
    get:
      operationId: get_run_instance
      summary: Read a run's frozen input. With its result, `fairplatform audit` checks
        the run offline
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instance'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/runs/{id}/result/:
    get:
      operationId: get_result
      summary: Read a run's result alone
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/runs/{id}/audit/:
    get:
      operationId: get_audit
      summary: Read a run's audit alone
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Audit'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/runs/{id}/bundles/:
    get:
      operationId: list_bundles
      summary: List who gets what, with your own ids on agents and goods
      parameters:
      - in: query
        name: agent
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - in: query
        name: external_id
        schema:
          type: string
          minLength: 1
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBundleList'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/runs/{id}/receipts/{agent_id}/:
    get:
      operationId: get_run_receipt
      summary: Read the receipt that an agent would see if this run were published
      parameters:
      - in: path
        name: agent_id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receipt'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/methods/:
    get:
      operationId: list_methods
      summary: List the methods, with when to use each
      tags:
      - Runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Methods'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/agents/:
    get:
      operationId: list_agents
      summary: List a round's agents
      parameters:
      - in: query
        name: answered
        schema:
          type: boolean
      - in: query
        name: email
        schema:
          type: string
          minLength: 1
      - in: query
        name: external_id
        schema:
          type: string
          minLength: 1
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: name
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - in: query
        name: search
        schema:
          type: string
          minLength: 1
        description: Part of the name.
      tags:
      - Agents
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAgentList'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    post:
      operationId: add_agent
      summary: Add one agent
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Agents
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AgentRequest'
            examples:
              AnAgent:
                value:
                  name: East
                  external_id: B-17
                  email: east@example.org
                summary: An agent
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Agent'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/agents/{id}/:
    get:
      operationId: get_agent
      summary: Read one agent
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Agents
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Agent'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    patch:
      operationId: update_agent
      summary: Change one agent
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Agents
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedAgentRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Agent'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    delete:
      operationId: remove_agent
      description: Her ballot goes too. Earlier runs keep her, unless you erase her
        instead.
      summary: Remove one agent
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Agents
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/agents/bulk/:
    post:
      operationId: save_agents
      description: Each row is matched by its external id, if it has one, or else
        by its name. Only the fields given change, and what is not listed stays.
      summary: Add or change many agents, all or none
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Agents
      requestBody:
        content:
          application/json:
            schema:
              type: array
              items:
                $ref: '#/components/schemas/AgentRowRequest'
            examples:
              AnAgent:
                value:
                - name: East
                  external_id: B-17
                  email: east@example.org
                summary: An agent
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Saved'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/goods/:
    get:
      operationId: list_goods
      summary: List a round's goods
      parameters:
      - in: query
        name: category
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - in: query
        name: external_id
        schema:
          type: string
          minLength: 1
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: name
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - in: query
        name: search
        schema:
          type: string
          minLength: 1
        description: Part of the name.
      tags:
      - Goods
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedGoodList'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    post:
      operationId: add_good
      summary: Add one good
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Goods
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/GoodRequest'
            examples:
              AGood:
                value:
                  name: Tapestry
                  external_id: INV-204
                  category: Art
                  copies: 2
                summary: A good
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Good'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/goods/{id}/:
    get:
      operationId: get_good
      summary: Read one good
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Goods
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Good'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    patch:
      operationId: update_good
      summary: Change one good
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Goods
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedGoodRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Good'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    delete:
      operationId: remove_good
      description: Ballots are kept, and the answer says whose asked for it.
      summary: Remove one good
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Goods
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Affected'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/goods/bulk/:
    post:
      operationId: save_goods
      description: Each row is matched by its external id, if it has one, or else
        by its name. Only the fields given change, and what is not listed stays.
      summary: Add or change many goods, all or none
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Goods
      requestBody:
        content:
          application/json:
            schema:
              type: array
              items:
                $ref: '#/components/schemas/GoodRowRequest'
            examples:
              AGood:
                value:
                - name: Tapestry
                  external_id: INV-204
                  category: Art
                  copies: 2
                summary: A good
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Saved'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/categories/:
    get:
      operationId: list_categories
      summary: List a round's categories
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: name
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - in: query
        name: search
        schema:
          type: string
          minLength: 1
        description: Part of the name.
      tags:
      - Categories
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCategoryList'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    post:
      operationId: add_category
      summary: Add one category
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Categories
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CategoryRequest'
            examples:
              ACategory:
                value:
                  name: Textiles
                  parent: Art
                  limit: 1
                summary: A category
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Category'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/categories/{id}/:
    get:
      operationId: get_category
      summary: Read one category
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Categories
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Category'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    patch:
      operationId: update_category
      summary: Change one category
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Categories
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCategoryRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Category'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    delete:
      operationId: remove_category
      description: Its goods and subcategories move up to its parent.
      summary: Remove one category
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Categories
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/categories/bulk/:
    post:
      operationId: save_categories
      description: Each row is matched by its external id, if it has one, or else
        by its name. Only the fields given change, and what is not listed stays.
      summary: Add or change many categories, all or none
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Categories
      requestBody:
        content:
          application/json:
            schema:
              type: array
              items:
                $ref: '#/components/schemas/CategoryRequest'
            examples:
              ACategory:
                value:
                - name: Textiles
                  parent: Art
                  limit: 1
                summary: A category
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Saved'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/clashes/:
    get:
      operationId: list_clashes
      summary: List a round's clashes
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: name
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - in: query
        name: search
        schema:
          type: string
          minLength: 1
        description: Part of the name.
      tags:
      - Clashes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedClashList'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    post:
      operationId: add_clash
      summary: Add one clash
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Clashes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClashRequest'
            examples:
              AClash:
                value:
                  name: The one large plinth
                  goods:
                  - Bust
                  - Urn
                summary: A clash
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Clash'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/clashes/{id}/:
    get:
      operationId: get_clash
      summary: Read one clash
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Clashes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Clash'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    patch:
      operationId: update_clash
      summary: Change one clash
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Clashes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedClashRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Clash'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    delete:
      operationId: remove_clash
      description: Its goods stay.
      summary: Remove one clash
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Clashes
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/links/:
    get:
      operationId: list_links
      summary: List the personal links of a round's agents
      parameters:
      - in: query
        name: answered
        schema:
          type: boolean
      - in: query
        name: email
        schema:
          type: string
          minLength: 1
      - in: query
        name: external_id
        schema:
          type: string
          minLength: 1
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: name
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - in: query
        name: search
        schema:
          type: string
          minLength: 1
        description: Part of the name.
      tags:
      - Agents
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedLinkList'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/agents/{id}/link/:
    get:
      operationId: get_link
      summary: Read an agent's personal link
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Agents
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Link'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    post:
      operationId: renew_link
      summary: Make an agent a new personal link. The old one stops working
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Agents
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Link'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    delete:
      operationId: revoke_link
      summary: Revoke an agent's personal link
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Agents
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/agents/{id}/erase/:
    post:
      operationId: erase_agent
      summary: Erase an agent's data, and every run made since she was added
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Agents
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/valuations/:
    get:
      operationId: list_valuations
      summary: List the valuations of those who have answered
      parameters:
      - in: query
        name: agent
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - in: query
        name: external_id
        schema:
          type: string
          minLength: 1
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: since
        schema:
          type: string
          format: date-time
      tags:
      - Valuations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedValuationList'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    post:
      operationId: save_valuations
      description: The rules of the round's ballot do not apply. Agents who are not
        listed keep their values.
      summary: Set many agents' values, all or none
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: keys
        schema:
          enum:
          - name
          - external_id
          type: string
          default: name
          minLength: 1
        description: What the body calls agents and goods by.
      tags:
      - Valuations
      requestBody:
        content:
          application/json:
            schema:
              type: array
              items:
                $ref: '#/components/schemas/ValuesRowRequest'
            examples:
              AnAgent'sValues:
                value:
                - agent: North
                  values:
                    Bust: 40
                    Urn: 12.5
                summary: An agent's values
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Saved'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/agents/{id}/valuation/:
    get:
      operationId: get_valuation
      summary: Read an agent's values, with their revision
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Valuations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Valuation'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    put:
      operationId: save_valuation
      summary: Set an agent's values. The rules of the round's ballot do not apply
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Valuations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ValuesRequest'
            examples:
              OverRevision1:
                value:
                  values:
                    Urn: 3
                    Print: 0.5
                  revision: 1
                summary: Over revision 1
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Valuation'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    delete:
      operationId: withdraw_valuation
      summary: Delete an agent's values, so that she counts as not having answered
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Valuations
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/me/:
    get:
      operationId: get_me
      summary: Find out which agent, in which round, a personal link's token stands
        for
      tags:
      - Ballots
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Me'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/agents/{id}/ballot/:
    get:
      operationId: get_ballot
      summary: 'Read an agent''s ballot: its rules, the goods she may get, and her
        present answer'
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Ballots
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Ballot'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    put:
      operationId: submit_ballot
      description: With her own token, only while the round is open. With the organisation's,
        at any time before publication, and the history says so.
      summary: Send an agent's ballot, under the round's rules
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Ballots
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AnswerRequest'
            examples:
              Points:
                value:
                  values:
                    Urn: 700
                    Print: 300
                  revision: 1
              Ratings:
                value:
                  ratings:
                    Urn: Very keen
                    Print: Acceptable
                  revision: 1
              Ranking:
                value:
                  ranking:
                  - Urn
                  - Print
                  revision: 1
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Answer'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/agents/{id}/draft/:
    get:
      operationId: get_draft
      summary: Read her draft. Only her own token can
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Ballots
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Draft'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    put:
      operationId: save_draft
      summary: Keep a draft. It counts for nothing, and sending the ballot deletes
        it
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Ballots
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DraftRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Draft'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
    delete:
      operationId: discard_draft
      summary: Discard her draft
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Ballots
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/agents/{id}/receipt/:
    get:
      operationId: get_receipt
      summary: Read an agent's receipt for the published result, as she sees it
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Ballots
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receipt'
              examples:
                AReceipt:
                  value:
                    value: 40
                    best_possible: 52.5
                    proportional_share: 26.25
                    proportional: true
                    maximin:
                      lower: 12.5
                      upper: 12.5
                    maximin_ratio: 3.2
                    ef1: true
                    envies: 0
                    ef1_violations: 0
                    envy: []
                    agent_count: 2
                    bundle:
                    - good: Bust
                      copies: 1
                      value: 40
                    others:
                    - agent: Other participant 1
                      value: 12.5
                    missed:
                    - good: Urn
                      value: 12.5
                      copies: 1
                      wanted_by: null
                      left: 0
                      reason: taken
                      blockers: []
                      category: null
                  summary: A receipt
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/imports/:
    post:
      operationId: import_file
      description: What is new is added and what is there is updated, so importing
        again doubles nothing.
      summary: Import a spreadsheet, a PrefLib file or an instance into a round, whole
        or not at all
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Files
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ImportRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outcome'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/imports/preview/:
    post:
      operationId: preview_import
      summary: See what importing a file would do, without changing anything
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Files
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ImportRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Preview'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/imports/allocation/:
    post:
      operationId: import_allocation
      summary: Audit an allocation made elsewhere, from a spreadsheet or a result
        file
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 200
        description: Any text of your own. For 24 hours, the same request with the
          same key and token is answered as it was the first time, and does nothing
          more.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Files
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AllocationFileRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/rounds/{id}/exports/{name}:
    get:
      operationId: export_round
      summary: Download a blank grid to fill in, or the round's instance
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: name
        schema:
          type: string
          enum:
          - grid.csv
          - grid.xlsx
          - instance.json
        required: true
      tags:
      - Files
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/runs/{id}/exports/{name}:
    get:
      operationId: export_run
      summary: Download a run's results as a spreadsheet, or its instance or result
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: name
        schema:
          type: string
          enum:
          - by-agent.csv
          - by-good.csv
          - instance.json
          - result.json
          - results.xlsx
        required: true
      tags:
      - Files
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/organisation/:
    get:
      operationId: get_organisation
      summary: Read the organisation that this token belongs to
      tags:
      - Organisation
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Organisation'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/organisation/members/:
    get:
      operationId: list_members
      summary: List the members. Only an owner, on the site, can change them
      tags:
      - Organisation
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMemberList'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/organisation/history/:
    get:
      operationId: list_history
      summary: List who did what in the organisation and all its rounds, newest first
      parameters:
      - in: query
        name: action
        schema:
          type: string
          minLength: 1
        description: Such as `round.published`.
      - in: query
        name: since
        schema:
          type: string
          format: date-time
      tags:
      - Organisation
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEventList'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
  /api/v1/organisation/erase/:
    post:
      operationId: erase_person
      summary: Erase every agent who has this address, and the runs that hold their
        data
      tags:
      - Organisation
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ErasureRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Count'
          description: ''
        '400':
          $ref: '#/components/responses/Refused400'
        '401':
          $ref: '#/components/responses/Refused401'
        '403':
          $ref: '#/components/responses/Refused403'
        '404':
          $ref: '#/components/responses/Refused404'
        '409':
          $ref: '#/components/responses/Refused409'
        '413':
          $ref: '#/components/responses/Refused413'
        '414':
          $ref: '#/components/responses/Refused414'
        '415':
          $ref: '#/components/responses/Refused415'
        '429':
          $ref: '#/components/responses/Refused429'
        '503':
          $ref: '#/components/responses/Refused503'
components:
  responses:
    Refused400:
      description: The request is wrong. Each error names its field.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Refusal'
    Refused401:
      description: The token is missing, unknown, expired or revoked.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Refusal'
    Refused403:
      description: This token may not do that.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Refusal'
    Refused404:
      description: There is no such thing, or it belongs to another organisation.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Refusal'
    Refused409:
      description: It cannot be done in the present state, or is based on an old revision.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Refusal'
    Refused413:
      description: The body is too large.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Refusal'
    Refused414:
      description: The path and query are over 4,000 bytes. The web server refuses
        this itself, in HTML.
      content:
        text/html:
          schema:
            type: string
    Refused415:
      description: The body has the wrong Content-Type.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Refusal'
    Refused429:
      description: Too many requests. Wait for the seconds given in Retry-After.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Refusal'
    Refused503:
      description: The database cannot be reached. Try again.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Refusal'
  schemas:
    AdjustmentRequest:
      type: object
      properties:
        moves:
          type: array
          items:
            $ref: '#/components/schemas/MoveRequest'
          description: One copy each, in order. A swap is two moves.
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - moves
      - reason
    Affected:
      type: object
      properties:
        affected_agents:
          type: array
          items:
            type: string
            maxLength: 200
          description: Those whose ballots asked for it. The rest of each ballot stands.
      required:
      - affected_agents
    Agent:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        round:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          description: Unique in the round. Instances and results use it as the id.
          maxLength: 200
        external_id:
          type: string
          maxLength: 200
        email:
          type: string
          maxLength: 254
        max_goods:
          type: integer
          maximum: 1000000
          minimum: 0
          nullable: true
          description: Her own total, in place of the round's.
        limits:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000
            minimum: 0
          description: Her own limit, by category.
        excluded:
          type: array
          items:
            type: string
            maxLength: 200
          description: Goods she may not get.
        answered:
          type: boolean
          readOnly: true
      required:
      - answered
      - id
      - name
      - round
    AgentRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: Unique in the round. Instances and results use it as the id.
          maxLength: 200
        external_id:
          type: string
          maxLength: 200
        email:
          type: string
          maxLength: 254
        max_goods:
          type: integer
          maximum: 1000000
          minimum: 0
          nullable: true
          description: Her own total, in place of the round's.
        limits:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000
            minimum: 0
          description: Her own limit, by category.
        excluded:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: Goods she may not get.
      required:
      - name
    AgentRowRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: Needed unless the external id matches.
          maxLength: 200
        external_id:
          type: string
          maxLength: 200
        email:
          type: string
          maxLength: 254
        max_goods:
          type: integer
          maximum: 1000000
          minimum: 0
          nullable: true
          description: Her own total, in place of the round's.
        limits:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000
            minimum: 0
          description: Her own limit, by category.
        excluded:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: Goods she may not get.
    AllocationFileRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
        reason:
          type: string
          default: ''
          maxLength: 2000
      required:
      - file
    AllocationRequest:
      type: object
      properties:
        bundles:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: Each agent's goods, repeated once a copy.
        reason:
          type: string
          default: ''
          maxLength: 2000
      required:
      - bundles
    Answer:
      type: object
      properties:
        values:
          type: object
          additionalProperties:
            type: number
            minimum: 0
          description: 'For points: whole numbers that add up to the budget.'
        ratings:
          type: object
          additionalProperties:
            type: string
          description: 'For ratings: a label of the scale, by good.'
        ranking:
          type: array
          items:
            type: string
            maxLength: 200
          description: 'For rankings: goods, best first.'
        conflicts:
          type: array
          items:
            type: string
            maxLength: 200
          description: Conflicts of interest, if the round takes them.
        revision:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: The revision you read, or 0 if there was none. If it is no
            longer current, the write is refused.
    AnswerRequest:
      type: object
      properties:
        values:
          type: object
          additionalProperties:
            type: number
            minimum: 0
          description: 'For points: whole numbers that add up to the budget.'
        ratings:
          type: object
          additionalProperties:
            type: string
            minLength: 1
          description: 'For ratings: a label of the scale, by good.'
        ranking:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: 'For rankings: goods, best first.'
        conflicts:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: Conflicts of interest, if the round takes them.
        revision:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: The revision you read, or 0 if there was none. If it is no
            longer current, the write is refused.
    Audit:
      type: object
      properties:
        feasible:
          type: boolean
        envy_free:
          type: boolean
        ef1:
          type: boolean
          description: Any envy ends when one good is taken from the other bundle.
        efx:
          type: boolean
        efl:
          type: boolean
        proportional:
          type: boolean
        envious_pairs:
          type: integer
        ef1_violations:
          type: integer
        agents_served:
          type: integer
        maximin_ratio:
          type: number
          nullable: true
        broken_rules:
          type: array
          items:
            $ref: '#/components/schemas/BrokenRule'
        maximin_exact:
          type: boolean
        efficiency:
          $ref: '#/components/schemas/Efficiency'
        agents:
          type: object
          additionalProperties:
            $ref: '#/components/schemas/Findings'
      required:
      - agents
      - agents_served
      - broken_rules
      - ef1
      - ef1_violations
      - efficiency
      - efl
      - efx
      - envious_pairs
      - envy_free
      - feasible
      - maximin_exact
      - maximin_ratio
      - proportional
    Ballot:
      type: object
      properties:
        round:
          $ref: '#/components/schemas/BallotRound'
        max_goods:
          type: integer
          nullable: true
          description: The total that applies to her.
        goods:
          type: array
          items:
            $ref: '#/components/schemas/BallotGood'
          description: Those that she may get.
        categories:
          type: array
          items:
            $ref: '#/components/schemas/BallotCategory'
        clashes:
          type: array
          items:
            type: array
            items:
              type: string
              maxLength: 200
        answer:
          allOf:
          - $ref: '#/components/schemas/Answer'
          description: What she last sent. Its revision is 0 if she has not answered.
      required:
      - answer
      - categories
      - clashes
      - goods
      - max_goods
      - round
    BallotCategory:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
        parent:
          type: string
          nullable: true
          maxLength: 200
        limit:
          type: integer
          nullable: true
          description: The limit that applies to her.
      required:
      - limit
      - name
      - parent
    BallotGood:
      type: object
      properties:
        name:
          type: string
          readOnly: true
        description:
          type: string
          readOnly: true
        copies:
          type: integer
          readOnly: true
        limit:
          type: integer
          readOnly: true
        category:
          type: string
          nullable: true
          readOnly: true
      required:
      - category
      - copies
      - description
      - limit
      - name
    BallotKindEnum:
      enum:
      - points
      - rating
      - ranking
      - appraisal
      type: string
    BallotRound:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          readOnly: true
        description:
          type: string
          readOnly: true
        status:
          allOf:
          - $ref: '#/components/schemas/RoundStatus'
          readOnly: true
        deadline:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        agent_word:
          type: string
          readOnly: true
        agents_word:
          type: string
          readOnly: true
        good_word:
          type: string
          readOnly: true
        goods_word:
          type: string
          readOnly: true
        ballot_kind:
          allOf:
          - $ref: '#/components/schemas/BallotKindEnum'
          readOnly: true
        budget:
          type: integer
          readOnly: true
          description: Points to spread.
        min_rated:
          type: integer
          readOnly: true
          description: Fewest goods to rate above 0.
        min_ranked:
          type: integer
          readOnly: true
          description: Fewest goods to rank.
        max_ranked:
          type: integer
          readOnly: true
          description: Most goods to rank.
        allow_conflicts:
          type: boolean
          readOnly: true
          description: Offer 'conflict of interest'.
        max_goods:
          type: integer
          readOnly: true
          nullable: true
          description: Most goods for an agent who has no total of her own.
        organisation:
          type: string
        accepts_ballots:
          type: boolean
        scale:
          type: array
          items:
            $ref: '#/components/schemas/Step'
      required:
      - accepts_ballots
      - agent_word
      - agents_word
      - allow_conflicts
      - ballot_kind
      - budget
      - deadline
      - description
      - good_word
      - goods_word
      - id
      - max_goods
      - max_ranked
      - min_ranked
      - min_rated
      - name
      - organisation
      - scale
      - status
    Bounds:
      type: object
      properties:
        lower:
          type: number
        upper:
          type: number
      required:
      - lower
      - upper
    BrokenRule:
      type: object
      properties:
        agent:
          type: string
          nullable: true
          maxLength: 200
        rule:
          type: string
        message:
          type: string
      required:
      - agent
      - message
      - rule
    Bundle:
      type: object
      properties:
        agent:
          type: string
          maxLength: 200
        agent_id:
          type: string
          format: uuid
          nullable: true
          description: Null if she has left the round since.
        external_id:
          type: string
          default: ''
        goods:
          type: array
          items:
            $ref: '#/components/schemas/BundleGood'
          readOnly: true
          description: Repeated once a copy.
        value:
          type: number
          format: double
          readOnly: true
        maximin_ratio:
          type: number
          format: double
          readOnly: true
          nullable: true
        envies:
          type: integer
          readOnly: true
        ef1_violations:
          type: integer
          readOnly: true
        standby:
          type: boolean
          readOnly: true
      required:
      - agent
      - agent_id
      - ef1_violations
      - envies
      - goods
      - maximin_ratio
      - standby
      - value
    BundleGood:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
        external_id:
          type: string
      required:
      - external_id
      - name
    Category:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        round:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          description: Unique in the round. Instances and results use it as the id.
          maxLength: 200
        parent:
          type: string
          nullable: true
          maxLength: 200
        limit:
          type: integer
          maximum: 1000000
          minimum: 0
          nullable: true
          description: Most goods one agent may hold from it.
      required:
      - id
      - name
      - round
    CategoryRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: Unique in the round. Instances and results use it as the id.
          maxLength: 200
        parent:
          type: string
          nullable: true
          minLength: 1
          maxLength: 200
        limit:
          type: integer
          maximum: 1000000
          minimum: 0
          nullable: true
          description: Most goods one agent may hold from it.
      required:
      - name
    Change:
      type: object
      properties:
        measure:
          type: string
        before:
          oneOf:
          - type: number
          - type: boolean
          nullable: true
        after:
          oneOf:
          - type: number
          - type: boolean
          nullable: true
        worse:
          type: boolean
      required:
      - after
      - before
      - measure
      - worse
    Clash:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        round:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          maxLength: 200
        goods:
          type: array
          items:
            type: string
            maxLength: 200
          description: An agent may hold only one of them.
      required:
      - goods
      - id
      - round
    ClashRequest:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
        goods:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: An agent may hold only one of them.
      required:
      - goods
    CodeEnum:
      enum:
      - closed
      - conflict
      - forbidden
      - invalid
      - method_not_allowed
      - not_found
      - rate_limited
      - stale_revision
      - too_large
      - unauthenticated
      - unavailable
      - unsupported_media_type
      type: string
    CopyRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        with_agents:
          type: boolean
          default: true
      required:
      - name
    Count:
      type: object
      properties:
        count:
          type: integer
      required:
      - count
    DecimalEnum:
      enum:
      - point
      - comma
      type: string
    Draft:
      type: object
      properties:
        content:
          type: object
          additionalProperties: {}
          description: Whatever your form needs to carry on. No rule is checked.
        revision:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: Of the ballot under it.
        version:
          type: integer
          minimum: 0
          description: Of the draft you read, or 0. An old one is refused.
        saved_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - content
      - revision
      - saved_at
    DraftRequest:
      type: object
      properties:
        content:
          type: object
          additionalProperties: {}
          description: Whatever your form needs to carry on. No rule is checked.
        revision:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: Of the ballot under it.
        version:
          type: integer
          minimum: 0
          description: Of the draft you read, or 0. An old one is refused.
      required:
      - content
      - revision
    Efficiency:
      type: object
      properties:
        total_value:
          type: number
        total_value_bound:
          type: number
        nash_welfare:
          type: number
        nash_welfare_bound:
          type: number
          nullable: true
        wanted_leftovers:
          type: object
          additionalProperties:
            type: integer
        pareto_optimal:
          type: boolean
          nullable: true
        improvement:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          nullable: true
      required:
      - improvement
      - nash_welfare
      - nash_welfare_bound
      - pareto_optimal
      - total_value
      - total_value_bound
      - wanted_leftovers
    Envy:
      type: object
      properties:
        agent:
          type: string
        value:
          type: number
          description: Her value for as much of that bundle as her rules let her hold.
        good:
          type: string
          maxLength: 200
        good_value:
          type: number
        value_without:
          type: number
          description: The same without `good`.
        ef1:
          type: boolean
      required:
      - agent
      - ef1
      - good
      - good_value
      - value
      - value_without
    ErasureRequest:
      type: object
      properties:
        email:
          type: string
          format: email
          minLength: 1
      required:
      - email
    Event:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        actor:
          type: string
          readOnly: true
          description: Who did it, as they were called then.
        action:
          type: string
          readOnly: true
          description: Such as 'round.opened'.
        message:
          type: string
          readOnly: true
        round:
          type: string
          format: uuid
          readOnly: true
          nullable: true
        run:
          type: string
          format: uuid
          readOnly: true
          nullable: true
        agent:
          type: string
          format: uuid
          readOnly: true
          nullable: true
      required:
      - action
      - actor
      - agent
      - created_at
      - id
      - message
      - round
      - run
    FileKind:
      enum:
      - agents
      - goods
      - values
      type: string
    Findings:
      type: object
      properties:
        value:
          type: number
        best_possible:
          type: number
        proportional_share:
          type: number
        proportional:
          type: boolean
        maximin:
          $ref: '#/components/schemas/Bounds'
        maximin_ratio:
          type: number
          nullable: true
        ef1:
          type: boolean
        envies:
          type: integer
        ef1_violations:
          type: integer
        envy:
          type: array
          items:
            $ref: '#/components/schemas/Envy'
      required:
      - best_possible
      - ef1
      - ef1_violations
      - envies
      - envy
      - maximin
      - maximin_ratio
      - proportional
      - proportional_share
      - value
    Good:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        round:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          description: Unique in the round. Instances and results use it as the id.
          maxLength: 200
        external_id:
          type: string
          maxLength: 200
        description:
          type: string
        category:
          type: string
          nullable: true
          maxLength: 200
        copies:
          type: integer
          maximum: 1000000
          minimum: 1
        limit:
          type: integer
          maximum: 1000000
          minimum: 1
          description: How many copies one agent may hold.
        appraisal:
          type: number
          nullable: true
          description: Its value, in a round without ballots.
      required:
      - id
      - name
      - round
    GoodRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: Unique in the round. Instances and results use it as the id.
          maxLength: 200
        external_id:
          type: string
          maxLength: 200
        description:
          type: string
        category:
          type: string
          nullable: true
          minLength: 1
          maxLength: 200
        copies:
          type: integer
          maximum: 1000000
          minimum: 1
        limit:
          type: integer
          maximum: 1000000
          minimum: 1
          description: How many copies one agent may hold.
        appraisal:
          type: number
          nullable: true
          description: Its value, in a round without ballots.
      required:
      - name
    GoodRowRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: Needed unless the external id matches.
          maxLength: 200
        external_id:
          type: string
          maxLength: 200
        description:
          type: string
        category:
          type: string
          nullable: true
          minLength: 1
          maxLength: 200
        copies:
          type: integer
          maximum: 1000000
          minimum: 1
        limit:
          type: integer
          maximum: 1000000
          minimum: 1
          description: How many copies one agent may hold.
        appraisal:
          type: number
          nullable: true
          description: Its value, in a round without ballots.
    Held:
      type: object
      properties:
        good:
          type: string
          maxLength: 200
        copies:
          type: integer
        value:
          type: number
          description: Of one copy, to her.
      required:
      - copies
      - good
      - value
    ImportRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
        kind:
          allOf:
          - $ref: '#/components/schemas/FileKind'
          description: What the file holds.
        options:
          allOf:
          - $ref: '#/components/schemas/OptionsRequest'
          description: What cannot be worked out from the file.
      required:
      - file
      - kind
    Instance:
      type: object
      properties:
        format:
          type: integer
          maximum: 1
          minimum: 1
        leftovers:
          $ref: '#/components/schemas/LeftoversEnum'
        agents:
          type: array
          items:
            $ref: '#/components/schemas/InstanceAgent'
        categories:
          type: array
          items:
            $ref: '#/components/schemas/InstanceCategory'
        goods:
          type: array
          items:
            $ref: '#/components/schemas/InstanceGood'
        clashes:
          type: array
          items:
            type: array
            items:
              type: string
              maxLength: 200
        values:
          type: object
          additionalProperties:
            type: object
            additionalProperties:
              type: number
              minimum: 0
          description: By agent, then by good.
      required:
      - agents
      - goods
    InstanceAgent:
      type: object
      properties:
        id:
          type: string
          maxLength: 200
        max_goods:
          type: integer
          maximum: 1000000
          minimum: 0
        limits:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000
            minimum: 0
        excluded:
          type: array
          items:
            type: string
            maxLength: 200
        standby:
          type: boolean
          description: She is served from what remains.
      required:
      - id
    InstanceAgentRequest:
      type: object
      properties:
        id:
          type: string
          minLength: 1
          maxLength: 200
        max_goods:
          type: integer
          maximum: 1000000
          minimum: 0
        limits:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000
            minimum: 0
        excluded:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
        standby:
          type: boolean
          description: She is served from what remains.
      required:
      - id
    InstanceCategory:
      type: object
      properties:
        id:
          type: string
          maxLength: 200
        parent:
          type: string
          maxLength: 200
        limit:
          type: integer
          maximum: 1000000
          minimum: 0
      required:
      - id
    InstanceCategoryRequest:
      type: object
      properties:
        id:
          type: string
          minLength: 1
          maxLength: 200
        parent:
          type: string
          minLength: 1
          maxLength: 200
        limit:
          type: integer
          maximum: 1000000
          minimum: 0
      required:
      - id
    InstanceGood:
      type: object
      properties:
        id:
          type: string
          maxLength: 200
        category:
          type: string
          maxLength: 200
        copies:
          type: integer
          maximum: 1000000
          minimum: 1
        limit:
          type: integer
          maximum: 1000000
          minimum: 1
      required:
      - id
    InstanceGoodRequest:
      type: object
      properties:
        id:
          type: string
          minLength: 1
          maxLength: 200
        category:
          type: string
          minLength: 1
          maxLength: 200
        copies:
          type: integer
          maximum: 1000000
          minimum: 1
        limit:
          type: integer
          maximum: 1000000
          minimum: 1
      required:
      - id
    InstanceRequest:
      type: object
      properties:
        format:
          type: integer
          maximum: 1
          minimum: 1
        leftovers:
          $ref: '#/components/schemas/LeftoversEnum'
        agents:
          type: array
          items:
            $ref: '#/components/schemas/InstanceAgentRequest'
        categories:
          type: array
          items:
            $ref: '#/components/schemas/InstanceCategoryRequest'
        goods:
          type: array
          items:
            $ref: '#/components/schemas/InstanceGoodRequest'
        clashes:
          type: array
          items:
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 200
        values:
          type: object
          additionalProperties:
            type: object
            additionalProperties:
              type: number
              minimum: 0
          description: By agent, then by good.
      required:
      - agents
      - goods
    InvitingRequest:
      type: object
      properties:
        agents:
          type: array
          items:
            type: string
            format: uuid
          description: Else all not yet invited.
          maxItems: 10000
    LaunchRequest:
      type: object
      properties:
        method:
          allOf:
          - $ref: '#/components/schemas/MethodEnum'
          default: auto
        seed:
          type: integer
          maximum: 4294967295
          minimum: 0
          format: int64
          default: 0
        time_limit:
          type: number
          format: double
          maximum: 600
          minimum: 0.1
          default: 30.0
    LeftoversEnum:
      enum:
      - forbid
      - allow
      type: string
    Link:
      type: object
      properties:
        agent:
          type: string
          format: uuid
        name:
          type: string
          maxLength: 200
        external_id:
          type: string
        url:
          type: string
          nullable: true
          description: Null while revoked.
        token:
          type: string
          nullable: true
          description: Her bearer token for this API.
      required:
      - agent
      - external_id
      - name
      - token
      - url
    Mail:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        kind:
          $ref: '#/components/schemas/MailKind'
        to:
          type: string
        agent:
          type: string
          format: uuid
          nullable: true
        status:
          $ref: '#/components/schemas/MailStatus'
        attempts:
          type: integer
        sent_at:
          type: string
          format: date-time
          nullable: true
        error:
          type: string
          description: Why the last attempt failed.
      required:
      - attempts
      - created_at
      - id
      - kind
      - to
    MailKind:
      enum:
      - membership
      - invitation
      - reminder
      - result
      - withdrawal
      type: string
    MailStatus:
      enum:
      - pending
      - sent
      - failed
      - skipped
      type: string
    Me:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          maxLength: 200
        round:
          $ref: '#/components/schemas/BallotRound'
      required:
      - id
      - name
      - round
    Member:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        email:
          type: string
        name:
          type: string
        role:
          $ref: '#/components/schemas/RoleEnum'
      required:
      - email
      - id
      - name
      - role
    Method:
      type: object
      properties:
        name:
          type: string
        summary:
          type: string
      required:
      - name
      - summary
    MethodEnum:
      enum:
      - auto
      - ef1
      - mms
      - mms-submodular
      - laminar
      - nash
      type: string
    Methods:
      type: object
      properties:
        methods:
          type: array
          items:
            $ref: '#/components/schemas/Method'
      required:
      - methods
    Missed:
      type: object
      properties:
        good:
          type: string
          maxLength: 200
        value:
          type: number
        copies:
          type: integer
        wanted_by:
          type: integer
          nullable: true
          description: Null where it would give others away.
        left:
          type: integer
        reason:
          type: string
          description: excluded, clash, category, max_goods, taken or unplaced.
        blockers:
          type: array
          items:
            type: string
            maxLength: 200
          description: Her own goods that stand in the way.
        category:
          type: string
          nullable: true
          maxLength: 200
      required:
      - blockers
      - category
      - copies
      - good
      - left
      - reason
      - value
      - wanted_by
    Move:
      type: object
      properties:
        good:
          type: string
          maxLength: 200
        from:
          type: string
          nullable: true
          description: An agent, or null for the leftovers.
          maxLength: 200
        to:
          type: string
          nullable: true
          description: An agent, or null for the leftovers.
          maxLength: 200
      required:
      - from
      - good
      - to
    MoveRequest:
      type: object
      properties:
        good:
          type: string
          minLength: 1
          maxLength: 200
        from:
          type: string
          nullable: true
          minLength: 1
          description: An agent, or null for the leftovers.
          maxLength: 200
        to:
          type: string
          nullable: true
          minLength: 1
          description: An agent, or null for the leftovers.
          maxLength: 200
      required:
      - from
      - good
      - to
    NewRoundRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        instance:
          $ref: '#/components/schemas/InstanceRequest'
        starting_point:
          allOf:
          - $ref: '#/components/schemas/StartingPointEnum'
          description: Ready-made settings, for a round without an instance.
        description:
          type: string
          maxLength: 10000
        agent_word:
          type: string
          minLength: 1
          maxLength: 40
        agents_word:
          type: string
          minLength: 1
          maxLength: 40
        good_word:
          type: string
          minLength: 1
          maxLength: 40
        goods_word:
          type: string
          minLength: 1
          maxLength: 40
        ballot_kind:
          $ref: '#/components/schemas/BallotKindEnum'
        budget:
          type: integer
          maximum: 1000000
          minimum: 1
          description: Points to spread.
        scale:
          type: array
          items:
            $ref: '#/components/schemas/StepRequest'
          description: 'For ratings: labels and values.'
        min_rated:
          type: integer
          maximum: 100000
          minimum: 0
          description: Fewest goods to rate above 0.
        allow_conflicts:
          type: boolean
          description: Offer 'conflict of interest'.
        min_ranked:
          type: integer
          maximum: 1000
          minimum: 1
          description: Fewest goods to rank.
        max_ranked:
          type: integer
          maximum: 1000
          minimum: 1
          description: Most goods to rank.
        leftovers:
          $ref: '#/components/schemas/LeftoversEnum'
        max_goods:
          type: integer
          maximum: 1000000
          minimum: 0
          nullable: true
          description: Most goods for an agent who has no total of her own.
        non_respondents:
          $ref: '#/components/schemas/NonRespondentsEnum'
        show_others:
          $ref: '#/components/schemas/ShowOthersEnum'
        deadline:
          type: string
          format: date-time
          nullable: true
          description: Without an offset, it is in the organisation's time zone.
      required:
      - name
    NonRespondentsEnum:
      enum:
      - standby
      - leave_out
      type: string
    OpeningRequest:
      type: object
      properties:
        invite:
          type: boolean
          default: true
          description: Mail personal links to those not yet invited.
    OptionsRequest:
      type: object
      properties:
        scale:
          type: string
          minLength: 1
          description: Values for words, such as `yes=4,maybe=2,conflict=excluded`.
        encoding:
          type: string
          minLength: 1
          description: Of a text file.
        decimal:
          $ref: '#/components/schemas/DecimalEnum'
        sheet:
          type: string
          minLength: 1
          description: Of a workbook.
        header_row:
          type: integer
          maximum: 1000000
          minimum: 0
        columns:
          type: object
          additionalProperties:
            type: string
          description: A role for each column, by heading or letter.
        headings:
          type: object
          additionalProperties:
            type: string
          description: Another heading for each column.
        only_column:
          type: string
          minLength: 1
          description: Read only the rows that hold `only_text` in this column.
        only_text:
          type: string
          minLength: 1
          description: See `only_column`.
        allow_repeats:
          type: boolean
          description: Keep the last of repeated rows.
        agents:
          type: object
          additionalProperties:
            type: string
          description: What a name in the file stands for in the round. Empty leaves
            it out.
        goods:
          type: object
          additionalProperties:
            type: string
          description: The same, for goods.
        unknown_agents:
          $ref: '#/components/schemas/UnknownNames'
        unknown_goods:
          $ref: '#/components/schemas/UnknownNames'
        copies:
          type: integer
          maximum: 1000000
          minimum: 1
          description: For new goods that state none.
        max_goods:
          type: integer
          maximum: 1000000
          minimum: 0
          description: For new agents that state none.
        category_limit:
          type: integer
          maximum: 1000000
          minimum: 0
          description: For new categories.
    Organisation:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          readOnly: true
        slug:
          type: string
          readOnly: true
          pattern: ^[-a-zA-Z0-9_]+$
        time_zone:
          type: string
          readOnly: true
      required:
      - id
      - name
      - slug
      - time_zone
    Other:
      type: object
      properties:
        agent:
          type: string
          description: A stand-in, unless the round shows names.
        value:
          type: number
          description: Of that bundle, to her.
        bundle:
          type: array
          items:
            type: string
            maxLength: 200
          description: Only if the round shows bundles.
      required:
      - agent
      - value
    Outcome:
      type: object
      properties:
        tallies:
          type: object
          additionalProperties:
            $ref: '#/components/schemas/Tally'
          description: For agents, goods and so on.
        notices:
          type: array
          items:
            type: string
          description: What was assumed of the file.
      required:
      - notices
      - tallies
    PaginatedAgentList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Agent'
    PaginatedBundleList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Bundle'
    PaginatedCategoryList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Category'
    PaginatedClashList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Clash'
    PaginatedEventList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Event'
    PaginatedGoodList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Good'
    PaginatedLinkList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Link'
    PaginatedMailList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Mail'
    PaginatedMemberList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Member'
    PaginatedRoundList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Round'
    PaginatedRunList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Run'
    PaginatedValuationList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Valuation'
    PatchedAgentRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: Unique in the round. Instances and results use it as the id.
          maxLength: 200
        external_id:
          type: string
          maxLength: 200
        email:
          type: string
          maxLength: 254
        max_goods:
          type: integer
          maximum: 1000000
          minimum: 0
          nullable: true
          description: Her own total, in place of the round's.
        limits:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000
            minimum: 0
          description: Her own limit, by category.
        excluded:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: Goods she may not get.
    PatchedCategoryRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: Unique in the round. Instances and results use it as the id.
          maxLength: 200
        parent:
          type: string
          nullable: true
          minLength: 1
          maxLength: 200
        limit:
          type: integer
          maximum: 1000000
          minimum: 0
          nullable: true
          description: Most goods one agent may hold from it.
    PatchedClashRequest:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
        goods:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: An agent may hold only one of them.
    PatchedGoodRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: Unique in the round. Instances and results use it as the id.
          maxLength: 200
        external_id:
          type: string
          maxLength: 200
        description:
          type: string
        category:
          type: string
          nullable: true
          minLength: 1
          maxLength: 200
        copies:
          type: integer
          maximum: 1000000
          minimum: 1
        limit:
          type: integer
          maximum: 1000000
          minimum: 1
          description: How many copies one agent may hold.
        appraisal:
          type: number
          nullable: true
          description: Its value, in a round without ballots.
    PatchedRoundDetailRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        description:
          type: string
          maxLength: 10000
        agent_word:
          type: string
          minLength: 1
          maxLength: 40
        agents_word:
          type: string
          minLength: 1
          maxLength: 40
        good_word:
          type: string
          minLength: 1
          maxLength: 40
        goods_word:
          type: string
          minLength: 1
          maxLength: 40
        ballot_kind:
          $ref: '#/components/schemas/BallotKindEnum'
        budget:
          type: integer
          maximum: 1000000
          minimum: 1
          description: Points to spread.
        scale:
          type: array
          items:
            $ref: '#/components/schemas/StepRequest'
          description: 'For ratings: labels and values.'
        min_rated:
          type: integer
          maximum: 100000
          minimum: 0
          description: Fewest goods to rate above 0.
        allow_conflicts:
          type: boolean
          description: Offer 'conflict of interest'.
        min_ranked:
          type: integer
          maximum: 1000
          minimum: 1
          description: Fewest goods to rank.
        max_ranked:
          type: integer
          maximum: 1000
          minimum: 1
          description: Most goods to rank.
        leftovers:
          $ref: '#/components/schemas/LeftoversEnum'
        max_goods:
          type: integer
          maximum: 1000000
          minimum: 0
          nullable: true
          description: Most goods for an agent who has no total of her own.
        non_respondents:
          $ref: '#/components/schemas/NonRespondentsEnum'
        show_others:
          $ref: '#/components/schemas/ShowOthersEnum'
        deadline:
          type: string
          format: date-time
          nullable: true
          description: Without an offset, it is in the organisation's time zone.
    Preview:
      type: object
      properties:
        problems:
          type: array
          items:
            type: string
        unmatched_agents:
          type: array
          items:
            type: string
            maxLength: 200
        unmatched_goods:
          type: array
          items:
            type: string
            maxLength: 200
        outcome:
          allOf:
          - $ref: '#/components/schemas/Outcome'
          nullable: true
          description: Null while there are problems.
      required:
      - outcome
      - problems
      - unmatched_agents
      - unmatched_goods
    Problem:
      type: object
      properties:
        code:
          $ref: '#/components/schemas/CodeEnum'
        field:
          type: string
          description: A path such as `instance.goods[3].copies`.
        message:
          type: string
          description: 'For people: the cause and the way out.'
      required:
      - code
      - field
      - message
    PublishingRequest:
      type: object
      properties:
        notify:
          type: boolean
          default: true
          description: Tell the agents by mail.
    Readiness:
      type: object
      properties:
        ready:
          type: boolean
        obstacles:
          type: array
          items:
            type: string
      required:
      - obstacles
      - ready
    Receipt:
      type: object
      properties:
        value:
          type: number
        best_possible:
          type: number
        proportional_share:
          type: number
        proportional:
          type: boolean
        maximin:
          $ref: '#/components/schemas/Bounds'
        maximin_ratio:
          type: number
          nullable: true
        ef1:
          type: boolean
        envies:
          type: integer
        ef1_violations:
          type: integer
        envy:
          type: array
          items:
            $ref: '#/components/schemas/Envy'
        agent_count:
          type: integer
        bundle:
          type: array
          items:
            $ref: '#/components/schemas/Held'
        others:
          type: array
          items:
            $ref: '#/components/schemas/Other'
          description: The other bundles she values most.
        missed:
          type: array
          items:
            $ref: '#/components/schemas/Missed'
          description: Her favourites that she did not get, and why.
      required:
      - agent_count
      - best_possible
      - bundle
      - ef1
      - ef1_violations
      - envies
      - envy
      - maximin
      - maximin_ratio
      - missed
      - others
      - proportional
      - proportional_share
      - value
    Refusal:
      type: object
      properties:
        errors:
          type: array
          items:
            $ref: '#/components/schemas/Problem'
      required:
      - errors
    Result:
      type: object
      properties:
        format:
          type: integer
        version:
          type: string
        method:
          type: string
        seed:
          type: integer
        time_limit:
          type: number
          nullable: true
        reproducible:
          type: boolean
        instance_sha256:
          type: string
        bundles:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: Each agent's goods, repeated once a copy.
        leftovers:
          type: object
          additionalProperties:
            type: integer
        notices:
          type: array
          items:
            type: string
        seconds:
          type: object
          additionalProperties: {}
        audit:
          $ref: '#/components/schemas/Audit'
      required:
      - audit
      - bundles
      - format
      - instance_sha256
      - leftovers
      - method
      - notices
      - reproducible
      - seconds
      - seed
      - time_limit
      - version
    RoleEnum:
      enum:
      - owner
      - administrator
      - auditor
      type: string
    Round:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          maxLength: 200
        description:
          type: string
          maxLength: 10000
        agent_word:
          type: string
          maxLength: 40
        agents_word:
          type: string
          maxLength: 40
        good_word:
          type: string
          maxLength: 40
        goods_word:
          type: string
          maxLength: 40
        ballot_kind:
          $ref: '#/components/schemas/BallotKindEnum'
        budget:
          type: integer
          maximum: 1000000
          minimum: 1
          description: Points to spread.
        scale:
          type: array
          items:
            $ref: '#/components/schemas/Step'
          description: 'For ratings: labels and values.'
        min_rated:
          type: integer
          maximum: 100000
          minimum: 0
          description: Fewest goods to rate above 0.
        allow_conflicts:
          type: boolean
          description: Offer 'conflict of interest'.
        min_ranked:
          type: integer
          maximum: 1000
          minimum: 1
          description: Fewest goods to rank.
        max_ranked:
          type: integer
          maximum: 1000
          minimum: 1
          description: Most goods to rank.
        leftovers:
          $ref: '#/components/schemas/LeftoversEnum'
        max_goods:
          type: integer
          maximum: 1000000
          minimum: 0
          nullable: true
          description: Most goods for an agent who has no total of her own.
        non_respondents:
          $ref: '#/components/schemas/NonRespondentsEnum'
        show_others:
          $ref: '#/components/schemas/ShowOthersEnum'
        deadline:
          type: string
          format: date-time
          nullable: true
          description: Without an offset, it is in the organisation's time zone.
        status:
          allOf:
          - $ref: '#/components/schemas/RoundStatus'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        opened_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        closed_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        published_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        published_run:
          type: string
          format: uuid
          readOnly: true
          nullable: true
      required:
      - closed_at
      - created_at
      - id
      - name
      - opened_at
      - published_at
      - published_run
      - status
    RoundDetail:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          maxLength: 200
        description:
          type: string
          maxLength: 10000
        agent_word:
          type: string
          maxLength: 40
        agents_word:
          type: string
          maxLength: 40
        good_word:
          type: string
          maxLength: 40
        goods_word:
          type: string
          maxLength: 40
        ballot_kind:
          $ref: '#/components/schemas/BallotKindEnum'
        budget:
          type: integer
          maximum: 1000000
          minimum: 1
          description: Points to spread.
        scale:
          type: array
          items:
            $ref: '#/components/schemas/Step'
          description: 'For ratings: labels and values.'
        min_rated:
          type: integer
          maximum: 100000
          minimum: 0
          description: Fewest goods to rate above 0.
        allow_conflicts:
          type: boolean
          description: Offer 'conflict of interest'.
        min_ranked:
          type: integer
          maximum: 1000
          minimum: 1
          description: Fewest goods to rank.
        max_ranked:
          type: integer
          maximum: 1000
          minimum: 1
          description: Most goods to rank.
        leftovers:
          $ref: '#/components/schemas/LeftoversEnum'
        max_goods:
          type: integer
          maximum: 1000000
          minimum: 0
          nullable: true
          description: Most goods for an agent who has no total of her own.
        non_respondents:
          $ref: '#/components/schemas/NonRespondentsEnum'
        show_others:
          $ref: '#/components/schemas/ShowOthersEnum'
        deadline:
          type: string
          format: date-time
          nullable: true
          description: Without an offset, it is in the organisation's time zone.
        status:
          allOf:
          - $ref: '#/components/schemas/RoundStatus'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        opened_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        closed_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        published_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        published_run:
          type: string
          format: uuid
          readOnly: true
          nullable: true
        turnout:
          allOf:
          - $ref: '#/components/schemas/Turnout'
          readOnly: true
      required:
      - closed_at
      - created_at
      - id
      - name
      - opened_at
      - published_at
      - published_run
      - status
      - turnout
    RoundStatus:
      enum:
      - draft
      - open
      - closed
      - published
      type: string
    Run:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        number:
          type: integer
          readOnly: true
          description: Counts from 1 in each round.
        status:
          allOf:
          - $ref: '#/components/schemas/RunStatus'
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
        stage:
          type: string
          readOnly: true
        error:
          type: string
          readOnly: true
        method:
          type: string
          readOnly: true
        seed:
          type: integer
          readOnly: true
        time_limit:
          type: number
          format: double
          readOnly: true
        instance_sha256:
          type: string
          readOnly: true
        reason:
          type: string
          readOnly: true
          description: Why goods were moved by hand.
        created_at:
          type: string
          format: date-time
          readOnly: true
        started_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        finished_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        round:
          type: string
          format: uuid
        parent:
          type: string
          format: uuid
          nullable: true
          description: The run it adjusts.
        created_by:
          type: string
        published:
          type: boolean
        stale:
          type: boolean
          readOnly: true
          description: The round has changed since, so it cannot be published.
        summary:
          allOf:
          - $ref: '#/components/schemas/Summary'
          nullable: true
          readOnly: true
      required:
      - created_at
      - created_by
      - error
      - finished_at
      - id
      - instance_sha256
      - method
      - number
      - parent
      - progress
      - published
      - reason
      - round
      - seed
      - stage
      - stale
      - started_at
      - status
      - summary
      - time_limit
    RunDetail:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        number:
          type: integer
          readOnly: true
          description: Counts from 1 in each round.
        status:
          allOf:
          - $ref: '#/components/schemas/RunStatus'
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
        stage:
          type: string
          readOnly: true
        error:
          type: string
          readOnly: true
        method:
          type: string
          readOnly: true
        seed:
          type: integer
          readOnly: true
        time_limit:
          type: number
          format: double
          readOnly: true
        instance_sha256:
          type: string
          readOnly: true
        reason:
          type: string
          readOnly: true
          description: Why goods were moved by hand.
        created_at:
          type: string
          format: date-time
          readOnly: true
        started_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        finished_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        round:
          type: string
          format: uuid
        parent:
          type: string
          format: uuid
          nullable: true
          description: The run it adjusts.
        created_by:
          type: string
        published:
          type: boolean
        stale:
          type: boolean
          readOnly: true
          description: The round has changed since, so it cannot be published.
        summary:
          allOf:
          - $ref: '#/components/schemas/Summary'
          nullable: true
          readOnly: true
        moves:
          type: array
          items:
            $ref: '#/components/schemas/Move'
        cost:
          type: array
          items:
            $ref: '#/components/schemas/Change'
          readOnly: true
          description: What the moves changed, against the parent run.
        result:
          allOf:
          - $ref: '#/components/schemas/Result'
          nullable: true
          readOnly: true
          description: Null until the run has succeeded.
      required:
      - cost
      - created_at
      - created_by
      - error
      - finished_at
      - id
      - instance_sha256
      - method
      - moves
      - number
      - parent
      - progress
      - published
      - reason
      - result
      - round
      - seed
      - stage
      - stale
      - started_at
      - status
      - summary
      - time_limit
    RunStatus:
      enum:
      - queued
      - running
      - succeeded
      - failed
      - cancelled
      type: string
    Saved:
      type: object
      properties:
        created:
          type: integer
        updated:
          type: integer
        ids:
          type: array
          items:
            type: string
            format: uuid
          description: One for each row, in order.
      required:
      - created
      - ids
      - updated
    ShowOthersEnum:
      enum:
      - nothing
      - names
      - bundles
      type: string
    SourceEnum:
      enum:
      - agent
      - administrator
      - import
      type: string
    StartingPointEnum:
      enum:
      - courses
      - reviewing
      - projects
      - estate
      type: string
    Step:
      type: object
      properties:
        label:
          type: string
          maxLength: 60
        value:
          type: number
      required:
      - label
      - value
    StepRequest:
      type: object
      properties:
        label:
          type: string
          minLength: 1
          maxLength: 60
        value:
          type: number
      required:
      - label
      - value
    Summary:
      type: object
      properties:
        feasible:
          type: boolean
        envy_free:
          type: boolean
        ef1:
          type: boolean
          description: Any envy ends when one good is taken from the other bundle.
        efx:
          type: boolean
        efl:
          type: boolean
        proportional:
          type: boolean
        envious_pairs:
          type: integer
        ef1_violations:
          type: integer
        agents_served:
          type: integer
        maximin_ratio:
          type: number
          nullable: true
        total_value:
          type: number
        nash_welfare:
          type: number
        agent_count:
          type: integer
        good_count:
          type: integer
        leftover_copies:
          type: integer
      required:
      - agent_count
      - agents_served
      - ef1
      - ef1_violations
      - efl
      - efx
      - envious_pairs
      - envy_free
      - feasible
      - good_count
      - leftover_copies
      - maximin_ratio
      - nash_welfare
      - proportional
      - total_value
    Tally:
      type: object
      properties:
        created:
          type: integer
        updated:
          type: integer
        unchanged:
          type: integer
      required:
      - created
      - unchanged
      - updated
    Turnout:
      type: object
      properties:
        agents:
          type: integer
        answered:
          type: integer
        without_email:
          type: integer
        needs_review:
          type: integer
          description: Ballots that asked for a good since removed.
      required:
      - agents
      - answered
      - needs_review
      - without_email
    UnknownNames:
      enum:
      - add
      - skip
      type: string
    Valuation:
      type: object
      properties:
        agent:
          type: string
          maxLength: 200
        agent_id:
          type: string
          format: uuid
        external_id:
          type: string
        revision:
          type: integer
          readOnly: true
        source:
          allOf:
          - $ref: '#/components/schemas/SourceEnum'
          readOnly: true
        submitted_at:
          type: string
          format: date-time
          readOnly: true
        needs_review:
          type: boolean
          readOnly: true
          description: A good on it has been removed since it was sent.
        values:
          type: object
          additionalProperties:
            type: number
            minimum: 0
        conflicts:
          type: array
          items:
            type: string
            maxLength: 200
      required:
      - agent
      - agent_id
      - conflicts
      - external_id
      - needs_review
      - revision
      - source
      - submitted_at
      - values
    ValuesRequest:
      type: object
      properties:
        values:
          type: object
          additionalProperties:
            type: number
            minimum: 0
          description: By good. Any numbers from 0 up; they replace all her values.
        conflicts:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: Her conflicts of interest. If left out, she keeps hers.
        revision:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: The revision you read, or 0 if there was none. If it is no
            longer current, the write is refused.
      required:
      - values
    ValuesRowRequest:
      type: object
      properties:
        values:
          type: object
          additionalProperties:
            type: number
            minimum: 0
          description: By good. Any numbers from 0 up; they replace all her values.
        conflicts:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: Her conflicts of interest. If left out, she keeps hers.
        revision:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: The revision you read, or 0 if there was none. If it is no
            longer current, the write is refused.
        agent:
          type: string
          minLength: 1
          maxLength: 200
      required:
      - agent
      - values
    WithdrawalRequest:
      type: object
      properties:
        notify:
          type: boolean
          default: true
          description: Tell the agents by mail.
        reason:
          type: string
          minLength: 1
          description: For the history.
          maxLength: 2000
      required:
      - reason
  securitySchemes:
    token:
      type: http
      scheme: bearer
