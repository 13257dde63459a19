// The APB registers, the request queue and the interrupt. lcd_master_regs.h has the map for C.
module lcd_master_regs #(
  parameter int unsigned FifoDepth = 8
) (
  input  logic        clk_i,
  input  logic        rst_ni,

  input  logic        psel_i,
  input  logic        penable_i,
  input  logic        pwrite_i,
  input  logic [4:0]  paddr_i,
  input  logic [31:0] pwdata_i,
  output logic [31:0] prdata_o,
  output logic        pready_o,
  output logic        pslverr_o,
  output logic        irq_o,

  // To and from lcd_master_core
  output logic        req_valid_o,
  input  logic        req_ready_i,
  output logic        req_init_o,
  output logic        req_read_o,
  output logic        req_rs_o,
  output logic [1:0]  req_target_o,
  output logic [7:0]  req_data_o,
  input  logic        rsp_valid_i,
  input  logic [7:0]  rsp_data_i,
  input  logic        timeout_i,
  input  logic        nack_i,
  output logic        backlight_o
);

  if (FifoDepth < 1 || FifoDepth > 255) begin : gen_bad_depth
    $error("FifoDepth must be 1 to 255");
  end

  localparam logic [4:0] AddrRequest   = 5'h00;
  localparam logic [4:0] AddrResponse  = 5'h04;
  localparam logic [4:0] AddrStatus    = 5'h08;
  localparam logic [4:0] AddrIrqEnable = 5'h0C;
  localparam logic [4:0] AddrControl   = 5'h10;

  localparam int unsigned RequestWidth = 13;

  logic                           write, read, mapped;
  logic                           push, space, overflow, queued, held;
  logic [$clog2(FifoDepth+1)-1:0] level;
  logic [5:0]                     flags;
  logic [7:0]                     response_q, response_d;
  logic                           response_valid_q, response_valid_d;
  logic [2:0]                     errors_q, errors_d;  // overflow, nack, timeout
  logic [5:0]                     irq_enable_q, irq_enable_d;
  logic                           backlight_q, backlight_d;
  logic                           irq_q;
  logic                           unused_pwdata;

  assign write         = psel_i && penable_i && pwrite_i;
  assign read          = psel_i && penable_i && !pwrite_i;
  assign push          = write && paddr_i == AddrRequest;
  assign overflow      = push && !space;
  assign unused_pwdata = ^pwdata_i[31:RequestWidth];

  // A read waits at the head of the queue until the last answer is collected, so none is lost.
  assign held        = req_read_o && !req_init_o && response_valid_q;
  assign req_valid_o = queued && !held;

  lcd_master_fifo #(
    .Width(RequestWidth),
    .Depth(FifoDepth)
  ) u_fifo (
    .clk_i,
    .rst_ni,
    .in_valid_i (push),
    .in_ready_o (space),
    .in_data_i  (pwdata_i[RequestWidth-1:0]),
    .out_valid_o(queued),
    .out_ready_i(req_ready_i && !held),
    .out_data_o ({req_init_o, req_target_o, req_read_o, req_rs_o, req_data_o}),
    .level_o    (level)
  );

  assign flags = {errors_q, response_valid_q, space, req_ready_i && !queued};

  always_comb begin
    prdata_o = '0;
    mapped   = 1'b1;
    unique case (paddr_i)
      AddrRequest:   ;
      AddrResponse:  prdata_o = {23'b0, response_valid_q, response_q};
      AddrStatus:    prdata_o = {16'b0, 8'(level), 2'b0, flags};
      AddrIrqEnable: prdata_o = {26'b0, irq_enable_q};
      AddrControl:   prdata_o = {31'b0, backlight_q};
      default:       mapped = 1'b0;
    endcase
  end

  always_comb begin
    response_d       = rsp_valid_i ? rsp_data_i : response_q;
    response_valid_d = rsp_valid_i || (response_valid_q && !(read && paddr_i == AddrResponse));
    irq_enable_d     = write && paddr_i == AddrIrqEnable ? pwdata_i[5:0] : irq_enable_q;
    backlight_d      = write && paddr_i == AddrControl ? pwdata_i[0] : backlight_q;
    // Writing 1 clears an error, unless it happens again in that very clock.
    errors_d         = write && paddr_i == AddrStatus ? errors_q & ~pwdata_i[5:3] : errors_q;
    errors_d         = errors_d | {overflow, nack_i, timeout_i};
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      response_q       <= '0;
      response_valid_q <= 1'b0;
      errors_q         <= '0;
      irq_enable_q     <= '0;
      backlight_q      <= 1'b1;
      irq_q            <= 1'b0;
    end else begin
      response_q       <= response_d;
      response_valid_q <= response_valid_d;
      errors_q         <= errors_d;
      irq_enable_q     <= irq_enable_d;
      backlight_q      <= backlight_d;
      irq_q            <= |(flags & irq_enable_q);
    end
  end

  // A full queue is an error and not a wait state: the LCD can take milliseconds.
  assign pready_o    = 1'b1;
  assign pslverr_o   = overflow || (psel_i && penable_i && !mapped);
  assign irq_o       = irq_q;
  assign backlight_o = backlight_q;

endmodule
