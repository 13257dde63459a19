// A small first-word-fall-through queue of any depth.
module lcd_master_fifo #(
  parameter int unsigned Width = 8,
  parameter int unsigned Depth = 8
) (
  input  logic                       clk_i,
  input  logic                       rst_ni,

  input  logic                       in_valid_i,
  output logic                       in_ready_o,
  input  logic [Width-1:0]           in_data_i,

  output logic                       out_valid_o,
  input  logic                       out_ready_i,
  output logic [Width-1:0]           out_data_o,

  output logic [$clog2(Depth+1)-1:0] level_o
);

  localparam int unsigned IndexWidth = Depth > 1 ? $clog2(Depth) : 1;
  localparam int unsigned LevelWidth = $clog2(Depth + 1);

  logic [Width-1:0]      entries_q[Depth];
  logic [IndexWidth-1:0] head_q, head_d;
  logic [IndexWidth-1:0] tail_q, tail_d;
  logic [LevelWidth-1:0] level_q, level_d;
  logic                  push, pop;

  function automatic logic [IndexWidth-1:0] next(input logic [IndexWidth-1:0] index);
    next = index == IndexWidth'(Depth - 1) ? '0 : index + 1'b1;
  endfunction

  assign push    = in_valid_i && in_ready_o;
  assign pop     = out_valid_o && out_ready_i;
  assign head_d  = pop ? next(head_q) : head_q;
  assign tail_d  = push ? next(tail_q) : tail_q;
  assign level_d = level_q + LevelWidth'(push) - LevelWidth'(pop);

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      head_q  <= '0;
      tail_q  <= '0;
      level_q <= '0;
    end else begin
      head_q  <= head_d;
      tail_q  <= tail_d;
      level_q <= level_d;
    end
  end

  // No reset, so that the entries can be a RAM; none is used before it is written.
  always_ff @(posedge clk_i) begin
    if (push) entries_q[tail_q] <= in_data_i;
  end

  assign in_ready_o  = level_q != LevelWidth'(Depth);
  assign out_valid_o = level_q != '0;
  assign out_data_o  = entries_q[head_q];
  assign level_o     = level_q;

endmodule
