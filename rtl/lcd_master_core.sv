// Bus master for HD44780-family character LCDs, with a ready/valid interface.
//
// After reset it initialises the LCD, then takes one request at a time. Every time is given in
// nanoseconds and rounded up to whole clocks. The defaults suit every module that lcdsim knows, at
// any of their supplies and oscillator frequencies. docs/rtl.md describes each parameter and port.
module lcd_master_core #(
  parameter int unsigned ClockHz         = 50_000_000,
  parameter int unsigned Bus             = lcd_master_pkg::Bus8Bit,
  parameter int unsigned NumEnables      = 1,
  parameter bit          TwoLines        = 1'b1,
  parameter bit          WriteOnly       = 1'b0,
  parameter bit          Poll            = 1'b0,

  parameter int unsigned PowerOnNs       = 50_000_000,
  parameter int unsigned ClearNs         = 2_200_000,
  parameter int unsigned ExecNs          = 56_000,
  parameter int unsigned DataNs          = 62_000,
  parameter int unsigned BusyGuardNs     = 6_000,
  parameter int unsigned TimeoutNs       = 10_000_000,

  parameter int unsigned ECycleNs        = 1000,
  parameter int unsigned EHighNs         = 450,
  parameter int unsigned ELowNs          = 230,
  parameter int unsigned AddrSetupNs     = 60,
  parameter int unsigned AddrHoldNs      = 20,
  parameter int unsigned DataSetupNs     = 195,
  parameter int unsigned DataHoldNs      = 10,
  parameter int unsigned ReadDelayNs     = 360,
  parameter int unsigned TurnRoundNs     = 100,

  parameter logic [6:0]  I2cAddress      = Bus == lcd_master_pkg::BusI2c ? 7'h3C : 7'h27,
  parameter int unsigned I2cPeriodNs     = 10_000,
  parameter int unsigned I2cLowNs        = 4700,
  parameter int unsigned I2cHighNs       = 4000,
  parameter int unsigned I2cStartSetupNs = 4700,
  parameter int unsigned I2cStartHoldNs  = 4000,
  parameter int unsigned I2cDataSetupNs  = 250,
  parameter int unsigned I2cDataHoldNs   = 300,
  parameter int unsigned I2cStopSetupNs  = 4000,
  parameter int unsigned I2cBusFreeNs    = 4700,

  parameter int unsigned SpiPeriodNs     = 200,
  parameter int unsigned SpiLowNs        = 80,
  parameter int unsigned SpiHighNs       = 80,
  parameter int unsigned SpiCsSetupNs    = 60,
  parameter int unsigned SpiCsHoldNs     = 60,
  parameter int unsigned SpiCsHighNs     = 100
) (
  input  logic                  clk_i,
  input  logic                  rst_ni,

  input  logic                  req_valid_i,
  output logic                  req_ready_o,   // also: all earlier requests are done
  input  logic                  req_init_i,    // initialise again; the other fields do not count
  input  logic                  req_read_i,
  input  logic                  req_rs_i,      // 0 instruction or status, 1 data
  input  logic [1:0]            req_target_i,  // with two enables: 0 first, 1 second, 2 or 3 both
  input  logic [7:0]            req_data_i,
  output logic                  rsp_valid_o,   // one clock for each read
  output logic [7:0]            rsp_data_o,
  output logic                  timeout_o,     // one clock: the busy flag stayed high
  output logic                  nack_o,        // one clock: nobody acknowledged on I2C
  input  logic                  backlight_i,   // sent to a backpack with every byte

  output logic [NumEnables-1:0] lcd_e_o,
  output logic                  lcd_rs_o,      // on SPI too
  output logic                  lcd_rw_o,
  output logic [7:0]            lcd_db_o,      // a 4-bit bus uses [7:4]
  output logic                  lcd_db_oe_o,
  input  logic [7:0]            lcd_db_i,

  output logic                  i2c_scl_oe_o,  // open drain: 1 pulls the line low
  output logic                  i2c_sda_oe_o,
  input  logic                  i2c_sda_i,

  output logic                  spi_csb_o,
  output logic                  spi_scl_o,
  output logic                  spi_sda_o
);

  localparam bit Parallel = Bus == lcd_master_pkg::Bus8Bit || Bus == lcd_master_pkg::Bus4Bit;
  localparam bit Backpack = Bus == lcd_master_pkg::BusPcf8574;
  localparam bit I2c      = Bus == lcd_master_pkg::BusI2c || Backpack;
  localparam bit Spi      = Bus == lcd_master_pkg::BusSpi;
  localparam bit FourBit  = Bus == lcd_master_pkg::Bus4Bit || Backpack;
  localparam bit Readable = !WriteOnly && (Parallel || Backpack);

  if (!Parallel && !I2c && !Spi) begin : gen_bad_bus
    $error("Bus must be one of lcd_master_pkg::bus_e");
  end
  if (Poll && !Readable) begin : gen_bad_poll
    $error("Poll needs a bus that can be read: 8-bit, 4-bit or PCF8574, and WriteOnly = 0");
  end
  if (NumEnables != 1 && !(NumEnables == 2 && Parallel)) begin : gen_bad_enables
    $error("NumEnables must be 1, or 2 on an 8- or 4-bit bus");
  end

  function automatic int unsigned cycles(input int unsigned ns);
    cycles = lcd_master_pkg::cycles(ns, ClockHz);
  endfunction

  // The clocks still needed to fill `ns` once `spent` have passed.
  function automatic int unsigned rest(input int unsigned ns, input int unsigned spent);
    rest = lcd_master_pkg::left(cycles(ns), spent);
  endfunction

  // Each phase is the shortest that meets every limit which ends in it. Read data is sampled by the
  // clock edge that drops E, so that edge must come after the read delay and not with it.
  localparam int unsigned ESetup   = cycles(AddrSetupNs);
  localparam int unsigned EHigh    = lcd_master_pkg::max4(
      cycles(EHighNs), rest(DataSetupNs, ESetup), Readable ? cycles(ReadDelayNs + 1) : 0, 0);
  localparam int unsigned EHold    = cycles(DataHoldNs);
  localparam int unsigned ELow     = lcd_master_pkg::max4(
      cycles(ELowNs), rest(ECycleNs, EHigh), FourBit ? EHold + rest(DataSetupNs, EHigh) : 0, 0);
  localparam int unsigned ERecover = lcd_master_pkg::max4(
      cycles(AddrHoldNs), EHold, lcd_master_pkg::left(ELow, ESetup),
      Readable ? cycles(TurnRoundNs) : 0);

  localparam int unsigned I2cHold  = cycles(I2cDataHoldNs);
  localparam int unsigned I2cSetup = lcd_master_pkg::max(cycles(I2cDataSetupNs),
                                                         rest(I2cLowNs, I2cHold));
  localparam int unsigned I2cHigh  = lcd_master_pkg::max(cycles(I2cHighNs),
                                                         rest(I2cPeriodNs, I2cHold + I2cSetup));

  localparam int unsigned SpiLow   = cycles(SpiLowNs);
  localparam int unsigned SpiSetup = lcd_master_pkg::max(1, rest(SpiCsSetupNs, SpiLow));
  localparam int unsigned SpiHigh  = lcd_master_pkg::max(cycles(SpiHighNs),
                                                         rest(SpiPeriodNs, SpiLow));

  // From a back end accepting a byte to the LCD taking it. On I2C that is at least the bits before
  // the last of the third byte, or of the fourth, with which a backpack drops E.
  localparam int unsigned Lead =
      Parallel ? ESetup + EHigh :
      Spi      ? SpiSetup + 8 * SpiLow + 7 * SpiHigh :
                 (Backpack ? 34 : 25) * (I2cHold + I2cSetup + I2cHigh);

  // The waits of the HD44780U datasheet's "initializing by instruction".
  localparam int unsigned WakeNs   = 4_100_000;
  localparam int unsigned RewakeNs = 100_000;

  logic                  bus_valid, bus_ready, bus_rs, bus_read, bus_half, bus_done, bus_nack;
  logic [NumEnables-1:0] req_enable, bus_enable;
  logic [7:0]            bus_wdata, bus_rdata;

  assign req_enable = NumEnables == 1 || req_target_i[1] ? '1 : NumEnables'(1) << req_target_i[0];
  assign rsp_data_o = Readable && !bus_nack ? bus_rdata : 8'hFF;
  assign nack_o     = bus_done && bus_nack;

  lcd_master_sequencer #(
    .FourBit      (FourBit),
    .TwoLines     (TwoLines),
    .Readable     (Readable),
    .Poll         (Poll),
    .NumEnables   (NumEnables),
    .LeadCycles   (Lead),
    .PowerOnCycles(cycles(PowerOnNs)),
    .WakeCycles   (cycles(lcd_master_pkg::max(WakeNs, ClearNs))),
    .RewakeCycles (cycles(lcd_master_pkg::max(RewakeNs, ExecNs))),
    .ClearCycles  (cycles(ClearNs)),
    .ExecCycles   (cycles(ExecNs)),
    .DataCycles   (cycles(DataNs)),
    .GuardCycles  (cycles(BusyGuardNs)),
    .TimeoutCycles(Poll ? cycles(TimeoutNs) : 0)
  ) u_sequencer (
    .clk_i,
    .rst_ni,
    .req_valid_i,
    .req_ready_o,
    .req_init_i,
    .req_read_i,
    .req_rs_i,
    .req_enable_i(req_enable),
    .req_data_i,
    .rsp_valid_o,
    .timeout_o,
    .bus_valid_o (bus_valid),
    .bus_ready_i (bus_ready),
    .bus_rs_o    (bus_rs),
    .bus_read_o  (bus_read),
    .bus_half_o  (bus_half),
    .bus_enable_o(bus_enable),
    .bus_data_o  (bus_wdata),
    .bus_done_i  (bus_done),
    .bus_nack_i  (bus_nack),
    .bus_busy_i  (bus_rdata[7])
  );

  if (Parallel) begin : gen_parallel
    lcd_master_parallel #(
      .FourBit      (FourBit),
      .NumEnables   (NumEnables),
      .SetupCycles  (ESetup),
      .HighCycles   (EHigh),
      .LowCycles    (ELow),
      .HoldCycles   (EHold),
      .RecoverCycles(ERecover)
    ) u_parallel (
      .clk_i,
      .rst_ni,
      .valid_i (bus_valid),
      .ready_o (bus_ready),
      .rs_i    (bus_rs),
      .read_i  (bus_read),
      .half_i  (bus_half),
      .enable_i(bus_enable),
      .data_i  (bus_wdata),
      .done_o  (bus_done),
      .data_o  (bus_rdata),
      .lcd_e_o,
      .lcd_rs_o,
      .lcd_rw_o,
      .lcd_db_o,
      .lcd_db_oe_o,
      .lcd_db_i
    );
  end else begin : gen_no_parallel
    logic unused_parallel;
    assign unused_parallel = ^{lcd_db_i, bus_enable};
    assign {lcd_e_o, lcd_rw_o, lcd_db_o, lcd_db_oe_o} = '0;
  end

  if (I2c) begin : gen_i2c
    lcd_master_i2c #(
      .Backpack        (Backpack),
      .Address         (I2cAddress),
      .DataHoldCycles  (I2cHold),
      .DataSetupCycles (I2cSetup),
      .HighCycles      (I2cHigh),
      .StartSetupCycles(cycles(I2cStartSetupNs)),
      .StartHoldCycles (cycles(I2cStartHoldNs)),
      .StopSetupCycles (cycles(I2cStopSetupNs)),
      .BusFreeCycles   (cycles(I2cBusFreeNs))
    ) u_i2c (
      .clk_i,
      .rst_ni,
      .valid_i (bus_valid),
      .ready_o (bus_ready),
      .rs_i    (bus_rs),
      .read_i  (bus_read),
      .half_i  (bus_half),
      .data_i  (bus_wdata),
      .backlight_i,
      .done_o  (bus_done),
      .nack_o  (bus_nack),
      .data_o  (bus_rdata),
      .scl_oe_o(i2c_scl_oe_o),
      .sda_oe_o(i2c_sda_oe_o),
      .sda_i   (i2c_sda_i)
    );
    assign lcd_rs_o = 1'b0;
  end else begin : gen_no_i2c
    logic unused_i2c;
    assign unused_i2c = ^{i2c_sda_i, backlight_i};
    assign {i2c_scl_oe_o, i2c_sda_oe_o, bus_nack} = '0;
  end

  if (Spi) begin : gen_spi
    logic unused_spi;
    assign unused_spi = ^{bus_read, bus_half};
    assign bus_rdata  = '1;

    lcd_master_spi #(
      .SetupCycles   (SpiSetup),
      .LowCycles     (SpiLow),
      .HighCycles    (SpiHigh),
      .HoldCycles    (cycles(SpiCsHoldNs)),
      .DeselectCycles(cycles(SpiCsHighNs))
    ) u_spi (
      .clk_i,
      .rst_ni,
      .valid_i(bus_valid),
      .ready_o(bus_ready),
      .rs_i   (bus_rs),
      .data_i (bus_wdata),
      .done_o (bus_done),
      .csb_o  (spi_csb_o),
      .scl_o  (spi_scl_o),
      .sda_o  (spi_sda_o),
      .rs_o   (lcd_rs_o)
    );
  end else begin : gen_no_spi
    assign {spi_csb_o, spi_scl_o, spi_sda_o} = 3'b110;
  end

endmodule
