// Every build of the master that the tests use, in one model so that it is compiled once. Each has
// a clock of its own, and the inputs count only as load_i rises, so that the builds which a test
// does not use cost little simulation time.
module masters #(
  localparam int unsigned Count = 17
) (
  input  logic [Count-1:0] clk_i,
  input  logic             rst_ni,
  input  logic             load_i,
  input  logic             psel_i,
  input  logic             penable_i,
  input  logic             pwrite_i,
  input  logic [4:0]       paddr_i,
  input  logic [31:0]      pwdata_i,
  input  logic [7:0]       db_i,
  input  logic             sda_i,

  output logic [31:0]      build_o[Count],
  output logic [31:0]      prdata_o[Count],
  output logic [2:0]       flags_o[Count],  // irq, pslverr, pready
  output logic [17:0]      pins_o[Count]    // db_oe, sda_oe, scl_oe, then the order of lcdsim::Pin
);

  typedef enum logic [7:0] {
    Timed,      // these three have the WC1602A's figures, but for a short power-on wait
    Polling,
    WriteOnly,
    Defaults    // no time is set
  } style_e;

  typedef struct packed {
    logic [7:0] mhz;
    logic [7:0] bus;
    logic [7:0] enables;
    style_e     style;
  } build_t;

  localparam build_t Builds[Count] = '{
      '{1, 0, 1, Timed}, '{1, 1, 1, Timed}, '{1, 1, 2, Polling}, '{1, 0, 1, WriteOnly},
      '{12, 0, 2, Polling}, '{27, 1, 2, Timed}, '{50, 0, 1, Timed}, '{200, 1, 1, Timed},
      '{50, 1, 1, Polling}, '{8, 1, 1, Defaults}, '{1, 4, 1, Defaults},
      '{1, 2, 1, Timed}, '{12, 2, 1, Timed}, '{1, 3, 1, Timed}, '{50, 3, 1, Timed},
      '{1, 4, 1, Polling}, '{4, 4, 1, Timed}
  };

  logic        psel, penable, pwrite, sda;
  logic [4:0]  paddr;
  logic [31:0] pwdata;
  logic [7:0]  db;

  always_ff @(posedge load_i) begin
    {psel, penable, pwrite, paddr} <= {psel_i, penable_i, pwrite_i, paddr_i};
    {pwdata, db, sda}              <= {pwdata_i, db_i, sda_i};
  end

  for (genvar i = 0; i < Count; i++) begin : gen_master
    localparam build_t Build   = Builds[i];
    localparam int     Enables = 32'(Build.enables);
    localparam bit     Fast    = 32'(Build.bus) == lcd_master_pkg::BusI2c;

    logic [Enables-1:0] e;

    assign build_o[i]       = Build;
    assign pins_o[i][11:10] = 2'(e);

    `define MASTER_PORTS \
      .clk_i(clk_i[i]), .rst_ni, .psel_i(psel), .penable_i(penable), .pwrite_i(pwrite), \
      .paddr_i(paddr), .pwdata_i(pwdata), .prdata_o(prdata_o[i]), .pready_o(flags_o[i][0]), \
      .pslverr_o(flags_o[i][1]), .irq_o(flags_o[i][2]), .lcd_db_i(db), .i2c_sda_i(sda), \
      .lcd_db_o(pins_o[i][7:0]), .lcd_rs_o(pins_o[i][8]), .lcd_rw_o(pins_o[i][9]), .lcd_e_o(e), \
      .spi_scl_o(pins_o[i][12]), .spi_sda_o(pins_o[i][13]), .spi_csb_o(pins_o[i][14]), \
      .i2c_scl_oe_o(pins_o[i][15]), .i2c_sda_oe_o(pins_o[i][16]), .lcd_db_oe_o(pins_o[i][17])

    if (Build.style == Defaults) begin : gen_defaults
      lcd_master_apb #(
        .ClockHz(1_000_000 * Build.mhz),
        .Bus    (32'(Build.bus))
      ) u_master (`MASTER_PORTS);
    end else begin : gen_datasheet
      lcd_master_apb #(
        .ClockHz        (1_000_000 * Build.mhz),
        .Bus            (32'(Build.bus)),
        .NumEnables     (Enables),
        .Poll           (Build.style == Polling),
        .WriteOnly      (Build.style == WriteOnly),
        .FifoDepth      (Build.style == WriteOnly ? 1 : 5),
        .PowerOnNs      (2_000_000),
        .ClearNs        (1_530_000),
        .ExecNs         (39_000),
        .DataNs         (43_000),
        .BusyGuardNs    (1852),
        .TimeoutNs      (3_000_000),
        .ECycleNs       (500),
        .EHighNs        (230),
        .AddrSetupNs    (40),
        .AddrHoldNs     (10),
        .DataSetupNs    (80),
        .ReadDelayNs    (120),
        .I2cPeriodNs    (Fast ? 2500 : 10_000),
        .I2cLowNs       (Fast ? 1300 : 4700),
        .I2cHighNs      (Fast ? 600 : 4000),
        .I2cStartSetupNs(Fast ? 600 : 4700),
        .I2cStartHoldNs (Fast ? 600 : 4000),
        .I2cDataSetupNs (Fast ? 100 : 250),
        .I2cStopSetupNs (Fast ? 600 : 4000),
        .I2cBusFreeNs   (Fast ? 1300 : 4700)
      ) u_master (`MASTER_PORTS);
    end
  end

endmodule
