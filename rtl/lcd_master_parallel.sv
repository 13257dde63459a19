// Back end for the 8- and 4-bit bus: one byte in one or two pulses of E.
//
//            | Setup | High |     Low     | High | Recover |
//   e        ________/------\_____________/------\__________
//   rs, rw   X=============================================X
//   db       X====================X========================X
//                           | Hold|
module lcd_master_parallel #(
  parameter bit          FourBit       = 1'b0,
  parameter int unsigned NumEnables    = 1,
  parameter int unsigned SetupCycles   = 1,
  parameter int unsigned HighCycles    = 1,
  parameter int unsigned LowCycles     = 1,
  parameter int unsigned HoldCycles    = 1,  // at most LowCycles
  parameter int unsigned RecoverCycles = 1
) (
  input  logic                  clk_i,
  input  logic                  rst_ni,

  // The byte; see lcd_master_sequencer
  input  logic                  valid_i,
  output logic                  ready_o,
  input  logic                  rs_i,
  input  logic                  read_i,
  input  logic                  half_i,
  input  logic [NumEnables-1:0] enable_i,
  input  logic [7:0]            data_i,
  output logic                  done_o,
  output logic [7:0]            data_o,

  output logic [NumEnables-1:0] lcd_e_o,
  output logic                  lcd_rs_o,
  output logic                  lcd_rw_o,
  output logic [7:0]            lcd_db_o,
  output logic                  lcd_db_oe_o,
  input  logic [7:0]            lcd_db_i
);

  localparam int unsigned Width =
      $clog2(1 + lcd_master_pkg::max4(SetupCycles, HighCycles, LowCycles, RecoverCycles));

  typedef enum logic [1:0] {
    Idle,  // includes the recovery from the last byte
    Setup,
    High,
    Low
  } state_e;

  state_e                state_q, state_d;
  logic [Width-1:0]      count_q, count_d;  // clocks left in this state
  logic                  last_q, last_d;    // no pulse follows this one
  logic                  done_q, done_d;
  logic [7:0]            data_q, data_d;
  logic [NumEnables-1:0] e_q, e_d;
  logic                  rs_q, rs_d;
  logic                  rw_q, rw_d;
  logic [7:0]            db_q, db_d;
  logic                  db_oe_q, db_oe_d;
  logic                  elapsed;

  assign elapsed = count_q == '0;

  always_comb begin
    state_d = state_q;
    count_d = elapsed ? count_q : count_q - 1'b1;
    last_d  = last_q;
    done_d  = 1'b0;
    data_d  = data_q;
    e_d     = e_q;
    rs_d    = rs_q;
    rw_d    = rw_q;
    db_d    = db_q;
    db_oe_d = db_oe_q;

    unique case (state_q)
      Idle: begin
        if (elapsed && valid_i) begin
          state_d = Setup;
          count_d = Width'(SetupCycles - 1);
          last_d  = !FourBit || half_i;
          rs_d    = rs_i;
          rw_d    = read_i;
          db_d    = FourBit ? {data_i[7:4], 4'h0} : data_i;
          db_oe_d = !read_i;
        end
      end

      Setup, Low: begin
        if (FourBit && state_q == Low && count_q == Width'(LowCycles - HoldCycles)) begin
          db_d = {data_i[3:0], 4'h0};
        end
        if (elapsed) begin
          state_d = High;
          count_d = Width'(HighCycles - 1);
          // Two controllers would fight over DB, so a read raises only the first enable asked for.
          e_d     = rw_q && enable_i[0] ? NumEnables'(1) : enable_i;
        end
      end

      default: begin  // High
        if (elapsed) begin
          state_d = last_q ? Idle : Low;
          count_d = last_q ? Width'(RecoverCycles - 1) : Width'(LowCycles - 1);
          last_d  = 1'b1;
          done_d  = last_q;
          data_d  = FourBit ? {data_q[3:0], lcd_db_i[7:4]} : lcd_db_i;
          e_d     = '0;
        end
      end
    endcase
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q <= Idle;
      count_q <= '0;
      last_q  <= 1'b1;
      done_q  <= 1'b0;
      data_q  <= '0;
      e_q     <= '0;
      rs_q    <= 1'b0;
      rw_q    <= 1'b0;
      db_q    <= '0;
      db_oe_q <= 1'b0;
    end else begin
      state_q <= state_d;
      count_q <= count_d;
      last_q  <= last_d;
      done_q  <= done_d;
      data_q  <= data_d;
      e_q     <= e_d;
      rs_q    <= rs_d;
      rw_q    <= rw_d;
      db_q    <= db_d;
      db_oe_q <= db_oe_d;
    end
  end

  assign ready_o     = state_q == Idle && elapsed;
  assign done_o      = done_q;
  assign data_o      = data_q;
  assign lcd_e_o     = e_q;
  assign lcd_rs_o    = rs_q;
  assign lcd_rw_o    = rw_q;
  assign lcd_db_o    = db_q;
  assign lcd_db_oe_o = db_oe_q;

`ifdef LCD_MASTER_PROOF
  lcd_master_bus_properties #(
    .FourBit      (FourBit),
    .NumEnables   (NumEnables),
    .SetupCycles  (SetupCycles),
    .HighCycles   (HighCycles),
    .LowCycles    (LowCycles),
    .HoldCycles   (HoldCycles),
    .RecoverCycles(RecoverCycles)
  ) u_properties (
    .clk_i,
    .rst_ni,
    .begin_i(valid_i && ready_o),
    .done_i (done_o),
    .e_i    (lcd_e_o),
    .rs_i   (lcd_rs_o),
    .rw_i   (lcd_rw_o),
    .db_i   (lcd_db_o),
    .db_oe_i(lcd_db_oe_o),
    .state_i({state_q == Low, state_q == High, state_q == Setup, state_q == Idle}),
    .left_i (32'(count_q) + 1),
    .last_i (last_q)
  );
`endif

endmodule
