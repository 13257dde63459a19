// Decides which byte goes to the LCD and when: the initialisation, the user's requests, and after
// each byte a timed wait or polls of the busy flag. It knows nothing of pins.
//
// A back end takes a byte with `bus_valid_o` and `bus_ready_i`. The byte then stays as it is until
// `bus_done_i`, which comes no earlier than the edge at which the LCD took it.
module lcd_master_sequencer #(
  parameter bit          FourBit       = 1'b0,
  parameter bit          TwoLines      = 1'b1,
  parameter bit          Readable      = 1'b1,
  parameter bit          Poll          = 1'b0,
  parameter int unsigned NumEnables    = 1,
  // The least time from the back end accepting a byte to the LCD taking it. Waits overlap with it.
  parameter int unsigned LeadCycles    = 0,
  parameter int unsigned PowerOnCycles = 1,
  parameter int unsigned WakeCycles    = 1,  // after the first wake-up; at least ClearCycles
  parameter int unsigned RewakeCycles  = 1,  // after the others; at least ExecCycles
  parameter int unsigned ClearCycles   = 1,
  parameter int unsigned ExecCycles    = 1,
  parameter int unsigned DataCycles    = 1,
  parameter int unsigned GuardCycles   = 1,
  parameter int unsigned TimeoutCycles = 1
) (
  input  logic                  clk_i,
  input  logic                  rst_ni,

  // Requests; see lcd_master_core
  input  logic                  req_valid_i,
  output logic                  req_ready_o,
  input  logic                  req_init_i,
  input  logic                  req_read_i,
  input  logic                  req_rs_i,
  input  logic [NumEnables-1:0] req_enable_i,
  input  logic [7:0]            req_data_i,
  output logic                  rsp_valid_o,
  output logic                  timeout_o,

  output logic                  bus_valid_o,
  input  logic                  bus_ready_i,
  output logic                  bus_rs_o,
  output logic                  bus_read_o,
  output logic                  bus_half_o,    // on a 4-bit bus, send the high nibble alone
  output logic [NumEnables-1:0] bus_enable_o,
  output logic [7:0]            bus_data_o,
  input  logic                  bus_done_i,
  input  logic                  bus_nack_i,    // with bus_done_i: nobody answered
  input  logic                  bus_busy_i     // with bus_done_i: bit 7 of what was read
);

  typedef enum logic [2:0] {
    Wait,
    Idle,
    Settle,  // before a read, whose data must be ready as E rises and not only as it falls
    Send,
    Transfer
  } state_e;

  // The initialisation, by the byte that is sent next. Three wake-ups bring the LCD to 8-bit mode
  // from any state: between two nibbles the first completes a byte, at worst the slow Home, and the
  // other two make a function set.
  typedef enum logic [3:0] {
    Wake1,
    Wake2,
    Wake3,
    SetWidth,
    SetFunction,
    DisplayOff,
    Clear,
    SetEntry,
    DisplayOn,
    Running
  } step_e;

  typedef enum logic [2:0] {
    ForPowerOn,
    ForWake,
    ForRewake,
    ForClear,
    ForExec,
    ForData,
    ForGuard,
    ForTimeout
  } wait_e;

  // After a byte, the timer's restart, its flag and the states Wait, Idle and Send take a clock
  // each. The timer's limit is less by these and by the lead, so that no clock is wasted.
  localparam int unsigned Overlap = 5 + LeadCycles;

  localparam int unsigned Width = $clog2(1 + lcd_master_pkg::max4(
      PowerOnCycles, WakeCycles, Overlap,
      lcd_master_pkg::max4(RewakeCycles, DataCycles, GuardCycles, TimeoutCycles)));

  localparam logic [7:0] FunctionSet = {3'b001, !FourBit, TwoLines, 3'b000};

  state_e                state_q, state_d;
  logic [3:0]            step_q, step_d;        // a step_e, as a number so that it can count
  wait_e                 wait_q, wait_d;
  logic                  rs_q, rs_d;
  logic                  read_q, read_d;
  logic                  half_q, half_d;
  logic [NumEnables-1:0] enable_q, enable_d;
  logic [7:0]            data_q, data_d;
  logic                  last_try_q, last_try_d;  // this poll began after the timeout
  logic [Width-1:0]      timer_q, timer_d;
  logic                  expired_q, expired_d;
  logic                  restart;
  logic                  running, polling;
  logic [7:0]            init_data;

  assign running = step_q == Running;
  assign polling = Poll && wait_q == ForTimeout;

  always_comb begin
    unique case (step_q)
      Wake1, Wake2, Wake3:   init_data = 8'h30;
      SetWidth, SetFunction: init_data = FunctionSet;
      DisplayOff:            init_data = 8'h08;
      Clear:                 init_data = 8'h01;
      SetEntry:              init_data = 8'h06;
      default:               init_data = 8'h0C;
    endcase
  end

  always_comb begin
    state_d     = state_q;
    step_d      = step_q;
    wait_d      = wait_q;
    rs_d        = rs_q;
    read_d      = read_q;
    half_d      = half_q;
    enable_d    = enable_q;
    data_d      = data_q;
    last_try_d  = last_try_q;
    restart     = 1'b0;
    rsp_valid_o = 1'b0;
    timeout_o   = 1'b0;

    unique case (state_q)
      Wait: begin
        if (expired_q) state_d = Idle;
      end

      Idle: begin
        restart  = 1'b1;
        wait_d   = ForPowerOn;
        rs_d     = running && req_rs_i;
        read_d   = running && req_read_i && Readable;
        half_d   = step_q < SetFunction;
        enable_d = running ? req_enable_i : '1;
        data_d   = running ? req_data_i : init_data;
        // A function set for the other width would cut the LCD off from its wires.
        if (running && !req_rs_i && req_data_i[7:5] == 3'b001) data_d[4] = !FourBit;

        if (!running) begin
          state_d = Send;
          step_d  = step_q + 1'b1;
        end else if (req_valid_i && req_init_i) begin
          state_d = Wait;
          step_d  = Wake1;
        end else if (req_valid_i && !req_read_i) begin
          state_d = Send;
        end else if (req_valid_i && Readable) begin
          state_d = Poll ? Send : Settle;
        end else begin
          rsp_valid_o = req_valid_i;  // a read that cannot be made is answered all the same
        end
      end

      Settle: begin
        if (!Readable || timer_q == Width'(LeadCycles)) state_d = Send;
      end

      Send: begin
        last_try_d = expired_q;
        if (bus_ready_i) state_d = Transfer;
      end

      default: begin  // Transfer
        restart = !polling;
        if (bus_done_i && polling) begin
          state_d   = Send;
          timeout_o = bus_busy_i && last_try_q && !bus_nack_i;
          if (!bus_busy_i || last_try_q || bus_nack_i) begin
            enable_d = enable_q & (enable_q - 1'b1);  // on to the other controller, if it was asked
            if (enable_d == '0) {state_d, wait_d, restart} = {Wait, ForGuard, 1'b1};
          end
        end else if (bus_done_i) begin
          state_d     = Wait;
          rsp_valid_o = read_q;
          if (half_q) begin
            // The busy flag cannot be read before the width is known.
            wait_d = step_q == Wake2 ? ForWake : ForRewake;
          end else if (read_q && !rs_q) begin
            wait_d = ForGuard;
          end else if (Poll) begin
            state_d = Send;
            wait_d  = ForTimeout;
            rs_d    = 1'b0;
            read_d  = 1'b1;
          end else begin
            wait_d = rs_q ? ForData : data_q[7:2] == '0 ? ForClear : ForExec;
          end
        end
      end
    endcase
  end

  // The timer counts up from zero, so it first has all the ones of a limit when it equals that
  // limit. Looking at those bits alone halves the logic.
  function automatic logic waited(input logic [Width-1:0] timer, input int unsigned clocks);
    waited = (~timer & Width'(clocks > Overlap ? clocks - Overlap : 0)) == '0;
  endfunction

  always_comb begin
    unique case (wait_q)
      ForPowerOn: expired_d = waited(timer_q, PowerOnCycles + 2);  // no byte's end went before
      ForWake:    expired_d = waited(timer_q, WakeCycles);
      ForRewake:  expired_d = waited(timer_q, RewakeCycles);
      ForClear:   expired_d = waited(timer_q, ClearCycles);
      ForExec:    expired_d = waited(timer_q, ExecCycles);
      ForData:    expired_d = waited(timer_q, DataCycles);
      ForGuard:   expired_d = Readable && waited(timer_q, GuardCycles);
      default:    expired_d = Poll && waited(timer_q, TimeoutCycles + Overlap);
    endcase
    expired_d = !restart && (expired_q || expired_d);
    timer_d   = restart ? '0 : timer_q + 1'b1;
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q    <= Wait;
      step_q     <= Wake1;
      wait_q     <= ForPowerOn;
      rs_q       <= 1'b0;
      read_q     <= 1'b0;
      half_q     <= 1'b0;
      enable_q   <= '1;
      data_q     <= '0;
      last_try_q <= 1'b0;
      timer_q    <= '0;
      expired_q  <= 1'b0;
    end else begin
      state_q    <= state_d;
      step_q     <= step_d;
      wait_q     <= wait_d;
      rs_q       <= rs_d;
      read_q     <= read_d;
      half_q     <= half_d;
      enable_q   <= enable_d;
      data_q     <= data_d;
      last_try_q <= last_try_d;
      timer_q    <= timer_d;
      expired_q  <= expired_d;
    end
  end

  assign req_ready_o  = state_q == Idle && running;
  assign bus_valid_o  = state_q == Send;
  assign bus_rs_o     = rs_q;
  assign bus_read_o   = read_q;
  assign bus_half_o   = half_q;
  assign bus_enable_o = enable_q;
  assign bus_data_o   = data_q;

`ifdef LCD_MASTER_PROOF
  lcd_master_wait_properties #(
    .Poll      (Poll),
    .LeadCycles(LeadCycles)
  ) u_properties (
    .clk_i,
    .rst_ni,
    .accepted_i(bus_valid_o && bus_ready_i),
    .done_i    (bus_done_i && state_q >= Transfer),
    .rs_i      (bus_rs_o),
    .read_i    (bus_read_o),
    .half_i    (bus_half_o),
    .data_i    (bus_data_o),
    .waiting_i (state_q == Wait),
    .idle_i    (state_q == Idle),
    .sent_i    (state_q >= Transfer),
    .polling_i (polling),
    .expired_i (expired_q),
    .timer_i   (32'(timer_q)),
    .wait_i    (wait_q == ForPowerOn ? PowerOnCycles + 2 : wait_q == ForWake ? WakeCycles :
                wait_q == ForRewake ? RewakeCycles : wait_q == ForClear ? ClearCycles :
                wait_q == ForExec ? ExecCycles : wait_q == ForData ? DataCycles : GuardCycles)
  );
`endif

endmodule
