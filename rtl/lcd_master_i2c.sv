// Back end for I2C: one frame for each LCD byte, laid out by lcd_master_i2c_frame.
//
// It is the only master on its bus, and its targets do not stretch the clock. A missing acknowledge
// ends the frame at once.
module lcd_master_i2c #(
  parameter bit          Backpack         = 1'b0,
  parameter logic [6:0]  Address          = 7'h3C,
  parameter int unsigned DataHoldCycles   = 1,  // SCL is low for DataHold + DataSetup
  parameter int unsigned DataSetupCycles  = 1,
  parameter int unsigned HighCycles       = 1,
  parameter int unsigned StartSetupCycles = 1,
  parameter int unsigned StartHoldCycles  = 1,
  parameter int unsigned StopSetupCycles  = 1,
  parameter int unsigned BusFreeCycles    = 1
) (
  input  logic       clk_i,
  input  logic       rst_ni,

  // The byte; see lcd_master_sequencer
  input  logic       valid_i,
  output logic       ready_o,
  input  logic       rs_i,
  input  logic       read_i,
  input  logic       half_i,
  input  logic [7:0] data_i,
  input  logic       backlight_i,
  output logic       done_o,
  output logic       nack_o,    // with done_o
  output logic [7:0] data_o,

  output logic       scl_oe_o,  // 1 pulls the line low
  output logic       sda_oe_o,
  input  logic       sda_i
);

  localparam int unsigned Width = $clog2(1 + lcd_master_pkg::max4(
      DataHoldCycles, DataSetupCycles, HighCycles,
      lcd_master_pkg::max4(StartSetupCycles, StartHoldCycles, StopSetupCycles, BusFreeCycles)));

  // Eight bits and the acknowledge; also the pulses after which any target has let go of SDA.
  localparam logic [3:0] BitsPerByte = 4'd9;

  // Where in a pulse of SCL the bus is.
  typedef enum logic [2:0] {
    Idle,
    StartHold,
    DataHold,
    DataSetup,
    High
  } state_e;

  // What that pulse is for.
  typedef enum logic [1:0] {
    Start,
    First,  // the first bit after a START
    Data,
    Stop
  } pulse_e;

  state_e           state_q, state_d;
  pulse_e           pulse_q, pulse_d;
  logic [Width-1:0] count_q, count_d;  // clocks left in this state
  logic [3:0]       bits_q, bits_d;    // pulses so far, of this byte or of a bus clear
  logic [3:0]       index_q, index_d;  // of the frame's next byte
  logic [8:0]       shift_q, shift_d;  // out at the top, in at the bottom
  logic [7:0]       data_q, data_d;
  logic             read_q, read_d;
  logic             last_q, last_d;
  logic             nack_q, nack_d;
  logic             done_q, done_d;
  logic             scl_oe_q, scl_oe_d;
  logic             sda_oe_q, sda_oe_d;
  logic             sda_q;
  logic             byte_ends;
  logic             next_restart, next_read, next_last;
  logic [7:0]       next_data;

  lcd_master_i2c_frame #(
    .Backpack(Backpack),
    .Address (Address)
  ) u_frame (
    .rs_i,
    .read_i,
    .half_i,
    .data_i,
    .backlight_i,
    .index_i  (index_q),
    .restart_o(next_restart),
    .read_o   (next_read),
    .last_o   (next_last),
    .data_o   (next_data)
  );

  assign byte_ends = state_q == DataHold && pulse_q == Data && bits_q == BitsPerByte;

  always_comb begin
    state_d  = state_q;
    pulse_d  = pulse_q;
    count_d  = count_q;
    bits_d   = bits_q;
    index_d  = index_q;
    shift_d  = shift_q;
    data_d   = data_q;
    read_d   = read_q;
    last_d   = last_q;
    nack_d   = nack_q;
    done_d   = 1'b0;
    scl_oe_d = scl_oe_q;
    sda_oe_d = sda_oe_q;

    if (count_q != '0) begin
      count_d = count_q - 1'b1;
    end else begin
      unique case (state_q)
        Idle: begin
          if (valid_i) begin
            state_d = High;
            pulse_d = Start;
            bits_d  = '0;
            index_d = '0;
            nack_d  = 1'b0;
          end
        end

        StartHold: begin
          state_d  = DataHold;
          pulse_d  = First;
          count_d  = Width'(DataHoldCycles - 1);
          scl_oe_d = 1'b1;
        end

        DataHold: begin
          state_d = DataSetup;
          count_d = Width'(DataSetupCycles - 1);
          if (byte_ends && read_q) data_d = {data_q[3:0], shift_q[8:5]};
          if (byte_ends && (last_q || (shift_q[0] && !read_q))) begin
            pulse_d = Stop;
            nack_d  = shift_q[0] && !read_q;
          end else if (byte_ends && next_restart) begin
            pulse_d = Start;
            bits_d  = '0;
          end else if (byte_ends || pulse_q == First) begin
            pulse_d = Data;
            bits_d  = '0;
            index_d = index_q + 1'b1;
            shift_d = {next_read ? 8'hFF : next_data, 1'b1};
            read_d  = next_read;
            last_d  = next_last;
          end
          sda_oe_d = pulse_d == Stop || (pulse_d == Data && !shift_d[8]);
        end

        DataSetup: begin
          state_d  = High;
          count_d  = pulse_q == Start ? Width'(StartSetupCycles - 1) :
                     pulse_q == Stop  ? Width'(StopSetupCycles - 1) : Width'(HighCycles - 1);
          scl_oe_d = 1'b0;
        end

        default: begin  // High
          if (pulse_q == Start && sda_q) begin
            state_d  = StartHold;
            count_d  = Width'(StartHoldCycles - 1);
            sda_oe_d = 1'b1;
          end else if (pulse_q == Stop || bits_q == BitsPerByte) begin
            state_d  = Idle;
            count_d  = Width'(lcd_master_pkg::left(BusFreeCycles, 2));  // less Idle and High
            nack_d   = nack_q || pulse_q == Start;
            done_d   = 1'b1;
            sda_oe_d = 1'b0;
          end else begin
            // A data bit; or a target that our reset left in mid-byte holds SDA low, and is clocked
            // until it lets go. A target moves SDA only while SCL is low, so this sample is stable.
            state_d  = DataHold;
            count_d  = Width'(DataHoldCycles - 1);
            bits_d   = bits_q + 1'b1;
            shift_d  = {shift_q[7:0], sda_i};
            scl_oe_d = 1'b1;
          end
        end
      endcase
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q  <= Idle;
      pulse_q  <= Stop;
      count_q  <= '0;
      bits_q   <= '0;
      index_q  <= '0;
      shift_q  <= '0;
      data_q   <= '0;
      read_q   <= 1'b0;
      last_q   <= 1'b0;
      nack_q   <= 1'b0;
      done_q   <= 1'b0;
      scl_oe_q <= 1'b0;
      sda_oe_q <= 1'b0;
      sda_q    <= 1'b1;
    end else begin
      state_q  <= state_d;
      pulse_q  <= pulse_d;
      count_q  <= count_d;
      bits_q   <= bits_d;
      index_q  <= index_d;
      shift_q  <= shift_d;
      data_q   <= data_d;
      read_q   <= read_d;
      last_q   <= last_d;
      nack_q   <= nack_d;
      done_q   <= done_d;
      scl_oe_q <= scl_oe_d;
      sda_oe_q <= sda_oe_d;
      sda_q    <= sda_i;
    end
  end

  assign ready_o  = state_q == Idle && count_q == '0;
  assign done_o   = done_q;
  assign nack_o   = nack_q;
  assign data_o   = data_q;
  assign scl_oe_o = scl_oe_q;
  assign sda_oe_o = sda_oe_q;

endmodule
