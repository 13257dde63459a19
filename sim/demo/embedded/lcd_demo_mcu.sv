// Stands in for an MCU: sleeps until the master's interrupt, feeds its queue from a list of
// requests, collects the answers, and ends the simulation once all is done.
module lcd_demo_mcu #(
  parameter int unsigned          Length   = 1,
  parameter logic [16*Length-1:0] Requests = '0  // the first is leftmost
) (
  input  logic        clk_i,
  input  logic        rst_ni,

  output logic        psel_o,
  output logic        penable_o,
  output logic        pwrite_o,
  output logic [4:0]  paddr_o,
  output logic [31:0] pwdata_o,
  input  logic [2:0]  status_i,  // the low bits of PRDATA
  input  logic        pready_i,
  input  logic        irq_i
);

  localparam logic [4:0] AddrRequest   = 5'h00;
  localparam logic [4:0] AddrResponse  = 5'h04;
  localparam logic [4:0] AddrStatus    = 5'h08;
  localparam logic [4:0] AddrIrqEnable = 5'h0C;

  localparam int unsigned Idle     = 0;
  localparam int unsigned Space    = 1;
  localparam int unsigned Response = 2;

  int unsigned left_q;  // requests not yet written
  logic        draining_q;

  task automatic start(input logic write, input logic [4:0] address, input logic [31:0] data = '0);
    {psel_o, pwrite_o, paddr_o, pwdata_o} <= {1'b1, write, address, data};
  endtask

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      left_q     <= Length;
      draining_q <= 1'b0;
      penable_o  <= 1'b0;
      start(1'b1, AddrIrqEnable, 1 << Space | 1 << Response);
    end else if (!psel_o) begin
      if (irq_i) start(1'b0, AddrStatus);
    end else if (!penable_o) begin
      penable_o <= 1'b1;
    end else if (pready_i) begin
      penable_o <= 1'b0;
      if (paddr_o != AddrStatus) begin
        psel_o <= 1'b0;
      end else if (status_i[Response]) begin
        start(1'b0, AddrResponse);
      end else if (left_q != 0 && status_i[Space]) begin
        start(1'b1, AddrRequest, 32'(Requests[16*(left_q-1)+:16]));
        left_q <= left_q - 1;
      end else if (left_q == 0 && !draining_q) begin
        start(1'b1, AddrIrqEnable, 1 << Idle | 1 << Response);
        draining_q <= 1'b1;
      end else if (left_q == 0 && status_i[Idle]) begin
        $finish;
      end else begin
        psel_o <= 1'b0;
      end
    end
  end

endmodule
