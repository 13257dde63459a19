// What scripts/prove proves of the parallel bus: the datasheet's limits, judged from the pins
// alone, and the invariants that let induction carry them from one clock to the next.
//
// Nothing is assumed of the master's inputs, and reset may come at any time. A pulse that reset
// cuts short is not judged.
module lcd_master_bus_properties #(
  // The datasheet's limits, which the script sets here apart from the master's parameters
  parameter int unsigned ClockHz       = 50_000_000,
  parameter int unsigned ECycleNs      = 1,
  parameter int unsigned EHighNs       = 1,
  parameter int unsigned ELowNs        = 1,
  parameter int unsigned AddrSetupNs   = 1,
  parameter int unsigned AddrHoldNs    = 1,
  parameter int unsigned DataSetupNs   = 1,
  parameter int unsigned DataHoldNs    = 1,
  parameter int unsigned ReadDelayNs   = 1,
  parameter int unsigned TurnRoundNs   = 1,
  // The master's own counts, for the invariants alone
  parameter bit          FourBit       = 1'b0,
  parameter int unsigned NumEnables    = 1,
  parameter int unsigned SetupCycles   = 1,
  parameter int unsigned HighCycles    = 1,
  parameter int unsigned LowCycles     = 1,
  parameter int unsigned HoldCycles    = 1,
  parameter int unsigned RecoverCycles = 1
) (
  input logic                  clk_i,
  input logic                  rst_ni,

  input logic                  begin_i,  // a byte is accepted
  input logic                  done_i,
  input logic [NumEnables-1:0] e_i,
  input logic                  rs_i,
  input logic                  rw_i,
  input logic [7:0]            db_i,
  input logic                  db_oe_i,

  // The master's own state, for the invariants alone
  input logic [3:0]            state_i,  // one of Low, High, Setup, Idle
  input logic [31:0]           left_i,   // clocks in that state, this one included
  input logic                  last_i
);

  // Clocks since something last happened. It stops at its top, which stands for "long ago".
  typedef logic [9:0] age_t;

  logic [NumEnables-1:0] e_q;
  logic [1:0]            addr_q;
  logic [8:0]            db_q;
  age_t                  rise_age_q, fall_age_q, addr_age_q, db_age_q, byte_age_q;
  age_t                  rise_age, fall_age, addr_age, db_age;
  logic                  rise, fall, addr_moves, db_moves;

  assign rise       = |(e_i & ~e_q);
  assign fall       = |(~e_i & e_q);
  assign addr_moves = {rs_i, rw_i} != addr_q;
  assign db_moves   = {db_oe_i, db_i} != db_q;
  assign rise_age   = rise ? '0 : rise_age_q;
  assign fall_age   = fall ? '0 : fall_age_q;
  assign addr_age   = addr_moves ? '0 : addr_age_q;
  assign db_age     = db_moves ? '0 : db_age_q;

  function automatic logic [9:0] older(input logic [9:0] age);
    older = &age ? age : age + 1'b1;
  endfunction

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {e_q, addr_q, db_q}                            <= '0;
      {rise_age_q, fall_age_q, addr_age_q, db_age_q} <= '1;
      byte_age_q                                     <= '1;
    end else begin
      {e_q, addr_q, db_q} <= {e_i, rs_i, rw_i, db_oe_i, db_i};
      rise_age_q          <= older(rise_age);
      fall_age_q          <= older(fall_age);
      addr_age_q          <= older(addr_age);
      db_age_q            <= older(db_age);
      byte_age_q          <= begin_i ? '0 : older(byte_age_q);
    end
  end

  // age / ClockHz >= ns / 1e9, solved for the age with none of the master's arithmetic.
  function automatic logic lasts(input logic [9:0] age, input int unsigned ns);
    lasts = ns == 0 || 64'(age) > (64'(ns) * 64'(ClockHz) - 1) / 64'd1_000_000_000;
  endfunction

  always_comb begin : limits
    if (rst_ni) begin
      if (rise) begin
        e_cycle : assert (lasts(rise_age_q, ECycleNs));
        e_low : assert (lasts(fall_age, ELowNs));
        addr_setup : assert (lasts(addr_age, AddrSetupNs));
      end
      if (fall) begin
        e_high : assert (lasts(rise_age, EHighNs));
        data_setup : assert (rw_i || (db_oe_i && lasts(db_age, DataSetupNs)));
        read_delay : assert (!rw_i || lasts(rise_age, ReadDelayNs));
      end
      if (addr_moves) begin
        addr_stable : assert (e_i == '0);
        addr_hold : assert (lasts(fall_age, AddrHoldNs));
      end
      if (db_moves) data_hold : assert (lasts(fall_age, DataHoldNs));
      if (db_oe_i && !db_q[8]) turn_round : assert (lasts(fall_age, TurnRoundNs));
      if (rw_i) contention : assert (!db_oe_i && (e_i & (e_i - 1'b1)) == '0);
      // What lcd_master_wait_properties relies on
      if (fall) lead : assert (32'(byte_age_q) >= SetupCycles + HighCycles);
      if (done_i) done : assert (e_i == '0);
    end
  end

`ifndef LCD_MASTER_LIMITS_ONLY
  // Each says how old something will be, at least, when the present state ends.
  logic        idle, setup, high, low;
  logic [31:0] rise_by, fall_by, addr_by, db_by, byte_by;

  assign {low, high, setup, idle} = state_i;
  assign rise_by = 32'(rise_age) + left_i;
  assign fall_by = 32'(fall_age) + left_i;
  assign addr_by = 32'(addr_age) + left_i;
  assign db_by   = 32'(db_age) + left_i;
  assign byte_by = 32'(byte_age_q) + left_i;

  always_comb begin : invariants
    if (rst_ni) begin
      assert (high || e_i == '0);
      assert (idle || db_oe_i != rw_i);
      assert (FourBit || (last_i && !low));
      if (idle) assert (fall_by >= RecoverCycles && rise_by >= HighCycles + RecoverCycles);
      if (setup) begin
        assert (addr_by >= SetupCycles && db_by >= SetupCycles && byte_by >= SetupCycles);
        assert (fall_by >= RecoverCycles + SetupCycles);
        assert (rise_by >= HighCycles + RecoverCycles + SetupCycles);
      end
      if (high) begin
        assert (rise_by >= HighCycles);
        assert (db_by >= SetupCycles + HighCycles ||
                (FourBit && db_by + HoldCycles >= LowCycles + HighCycles));
      end
      if (low) begin
        assert (fall_by >= LowCycles && rise_by >= HighCycles + LowCycles);
        assert (db_by + HoldCycles >= LowCycles);
      end
      if (high || low) assert (32'(addr_age) >= SetupCycles && byte_by >= SetupCycles + HighCycles);
    end
  end
`endif

endmodule
