// Back end for 4-line SPI: one byte for each selection, most significant bit first.
//
//         | Setup | Low | High | ... | Low | Hold | Deselect |
//   csb   \_______________________________________/-----------
//   scl   --------\_____/------\ ... \_____/------------------
//   sda   ========X===== 7 ====X ... X===== 0 ================
module lcd_master_spi #(
  parameter int unsigned SetupCycles    = 1,
  parameter int unsigned LowCycles      = 1,
  parameter int unsigned HighCycles     = 1,
  parameter int unsigned HoldCycles     = 1,
  parameter int unsigned DeselectCycles = 1
) (
  input  logic       clk_i,
  input  logic       rst_ni,

  // The byte; see lcd_master_sequencer
  input  logic       valid_i,
  output logic       ready_o,
  input  logic       rs_i,
  input  logic [7:0] data_i,
  output logic       done_o,

  output logic       csb_o,
  output logic       scl_o,
  output logic       sda_o,
  output logic       rs_o
);

  localparam int unsigned Width = $clog2(1 + lcd_master_pkg::max(
      lcd_master_pkg::max4(SetupCycles, LowCycles, HighCycles, HoldCycles), DeselectCycles));

  typedef enum logic [1:0] {
    Idle,
    High,
    Low,
    Hold
  } state_e;

  state_e           state_q, state_d;
  logic [Width-1:0] count_q, count_d;  // clocks left in this state
  logic [2:0]       bit_q, bit_d;
  logic             done_q, done_d;
  logic             csb_q, csb_d;
  logic             scl_q, scl_d;
  logic             sda_q, sda_d;
  logic             rs_q, rs_d;

  always_comb begin
    state_d = state_q;
    count_d = count_q;
    bit_d   = bit_q;
    done_d  = 1'b0;
    csb_d   = csb_q;
    scl_d   = scl_q;
    sda_d   = sda_q;
    rs_d    = rs_q;

    if (count_q != '0) begin
      count_d = count_q - 1'b1;
    end else begin
      unique case (state_q)
        Idle: begin
          if (valid_i) begin
            state_d = High;
            count_d = Width'(SetupCycles - 1);
            csb_d   = 1'b0;
            rs_d    = rs_i;
          end
        end

        High: begin
          state_d = Low;
          count_d = Width'(LowCycles - 1);
          scl_d   = 1'b0;
          sda_d   = data_i[bit_q];
        end

        Low: begin
          state_d = bit_q == '0 ? Hold : High;
          count_d = bit_q == '0 ? Width'(HoldCycles - 1) : Width'(HighCycles - 1);
          bit_d   = bit_q - 1'b1;
          done_d  = bit_q == '0;
          scl_d   = 1'b1;
        end

        default: begin  // Hold
          state_d = Idle;
          count_d = Width'(DeselectCycles - 1);
          csb_d   = 1'b1;
        end
      endcase
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q <= Idle;
      count_q <= '0;
      bit_q   <= 3'd7;
      done_q  <= 1'b0;
      csb_q   <= 1'b1;
      scl_q   <= 1'b1;
      sda_q   <= 1'b0;
      rs_q    <= 1'b0;
    end else begin
      state_q <= state_d;
      count_q <= count_d;
      bit_q   <= bit_d;
      done_q  <= done_d;
      csb_q   <= csb_d;
      scl_q   <= scl_d;
      sda_q   <= sda_d;
      rs_q    <= rs_d;
    end
  end

  assign ready_o = state_q == Idle && count_q == '0;
  assign done_o  = done_q;
  assign csb_o   = csb_q;
  assign scl_o   = scl_q;
  assign sda_o   = sda_q;
  assign rs_o    = rs_q;

endmodule
