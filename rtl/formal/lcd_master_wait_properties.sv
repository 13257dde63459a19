// What scripts/prove proves of the sequencer's waits: power-on, the guard after a read of the busy
// flag and, with timed waits, each execution time.
//
// It holds for a back end that takes LeadCycles from accepting a byte to the first fall of E, and
// is not done before the last fall. lcd_master_bus_properties proves both of the parallel back end.
module lcd_master_wait_properties #(
  // The datasheet's limits, which the script sets here apart from the master's parameters
  parameter int unsigned ClockHz     = 50_000_000,
  parameter int unsigned PowerOnNs   = 1,
  parameter int unsigned ClearNs     = 1,
  parameter int unsigned ExecNs      = 1,
  parameter int unsigned DataNs      = 1,
  parameter int unsigned BusyGuardNs = 1,
  // The master's own
  parameter bit          Poll        = 1'b0,
  parameter int unsigned LeadCycles  = 0
) (
  input logic        clk_i,
  input logic        rst_ni,

  input logic        accepted_i,
  input logic        done_i,
  input logic        rs_i,
  input logic        read_i,
  input logic        half_i,
  input logic [7:0]  data_i,

  // The master's own state, for the invariants alone
  input logic        waiting_i,
  input logic        idle_i,
  input logic        sent_i,
  input logic        polling_i,
  input logic        expired_i,
  input logic [31:0] timer_i,
  input logic [31:0] wait_i  // the clocks that the present wait stands for
);

  // The most clocks that are still too few for `ns`.
  function automatic logic [31:0] too_few(input int unsigned ns);
    too_few = 32'((64'(ns) * 64'(ClockHz) - 1) / 64'd1_000_000_000);
  endfunction

  logic [31:0] age_q;           // clocks since the last byte was done; it stops at 2**30
  logic [31:0] busy_q, busy_d;  // E must not fall until it is more than this
  logic        status_read;

  assign status_read = read_i && !rs_i;

  always_comb begin
    if (half_i) busy_d = too_few(ExecNs);
    else if (status_read) busy_d = too_few(BusyGuardNs);
    else if (Poll) busy_d = '0;  // the flag will tell
    else if (rs_i) busy_d = too_few(DataNs);
    else busy_d = data_i != '0 && data_i < 8'h04 ? too_few(ClearNs) : too_few(ExecNs);
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      // Reset may end just before a clock edge, so time starts at that edge, when the age is 2.
      age_q  <= 1;
      busy_q <= too_few(PowerOnNs) + 2;
    end else begin
      age_q  <= done_i ? 1 : age_q + 32'(!age_q[30]);
      busy_q <= done_i ? busy_d : busy_q;
    end
  end

  // Whether E may fall if the back end accepts a byte `clocks` edges from now.
  function automatic logic in_time(input logic [31:0] age, input logic [31:0] busy,
                                   input int unsigned clocks);
    in_time = age + (clocks + LeadCycles) > busy;
  endfunction

  always_comb begin : limits
    if (rst_ni && accepted_i && !status_read) waited : assert (in_time(age_q, busy_q, 1));
  end

`ifndef LCD_MASTER_LIMITS_ONLY
  always_comb begin : invariants
    if (rst_ni) begin
      assert (age_q != '0 && age_q <= 2 ** 30 && busy_q < 2 ** 29);
      if (polling_i) assert (status_read && !half_i && !waiting_i && !idle_i);
      if (waiting_i) assert (in_time(age_q, busy_q, 4) || (age_q > timer_i && busy_q < wait_i));
      if (waiting_i && expired_i) assert (in_time(age_q, busy_q, 3));
      if (idle_i) assert (in_time(age_q, busy_q, 2));
      if (!waiting_i && !idle_i && !polling_i && !sent_i) assert (in_time(age_q, busy_q, 1));
    end
  end
`endif

endmodule
