// A signal, `Clocks` clocks late.
module lcd_demo_delay #(
  parameter int unsigned Clocks  = 1,
  parameter logic        Initial = 1'b0
) (
  input  logic clk_i,
  input  logic rst_ni,
  input  logic in_i,
  output logic out_o
);

  if (Clocks == 0) begin : gen_wire
    logic unused_clock;
    assign unused_clock = clk_i ^ rst_ni;
    assign out_o        = in_i;
  end else begin : gen_stages
    logic [Clocks-1:0] stages_q;
    always_ff @(posedge clk_i or negedge rst_ni) begin
      if (!rst_ni) stages_q <= {Clocks{Initial}};
      else stages_q <= stages_q << 1 | Clocks'(in_i);
    end
    assign out_o = stages_q[Clocks-1];
  end

endmodule
