// The board of `lcdsim demo`: an MCU, the bus master, the mistake that --fault asks for, and pads.

// The master's other parameters, each as `, .Name(value)`.
`ifndef LCD_DEMO_MASTER
`define LCD_DEMO_MASTER
`endif

module lcd_demo #(
  parameter int unsigned          Bus        = lcd_master_pkg::Bus8Bit,
  parameter int unsigned          NumEnables = 1,
  // For lcd_demo_mcu
  parameter int unsigned          Length     = 1,
  parameter logic [16*Length-1:0] Requests   = '0,
  // For lcd_demo_parallel_flaw and lcd_demo_serial_flaw
  parameter string                Flaw       = "",
  parameter int unsigned          Clocks     = 0,
  parameter logic [63:0]          SdaLow     = '0,
  parameter logic [63:0]          SdaHigh    = '0,
  parameter logic [63:0]          SclStuck   = '0,
  parameter int unsigned          Frame      = 0
) (
  input  logic       clk,
  input  logic       rst_n,

  output logic       lcd_e,
  output logic       lcd_e2,
  output logic       lcd_rs,
  output logic       lcd_rw,
  inout  wire  [7:0] lcd_db,
  inout  wire        lcd_scl,
  inout  wire        lcd_sda,
  output logic       lcd_csb
);

  localparam bit Spi      = Bus == lcd_master_pkg::BusSpi;
  localparam bit Parallel = Bus == lcd_master_pkg::Bus8Bit || Bus == lcd_master_pkg::Bus4Bit;

  logic                  psel, penable, pwrite, pready, irq;
  logic [4:0]            paddr;
  logic [31:0]           pwdata, prdata;
  logic                  unused_pslverr, unused_prdata;
  logic [NumEnables-1:0] e;
  logic                  rs, db_oe, scl_oe, sda_oe, spi_csb, spi_scl, spi_sda;
  logic [7:0]            db, pad_db, pad_db_oe;
  logic                  parallel_rs, serial_rs, pad_scl, pad_sda, sda_driven, sda_heard;

  assign unused_prdata = ^prdata[31:3];

  lcd_demo_mcu #(
    .Length  (Length),
    .Requests(Requests)
  ) u_mcu (
    .clk_i    (clk),
    .rst_ni   (rst_n),
    .psel_o   (psel),
    .penable_o(penable),
    .pwrite_o (pwrite),
    .paddr_o  (paddr),
    .pwdata_o (pwdata),
    .status_i (prdata[2:0]),
    .pready_i (pready),
    .irq_i    (irq)
  );

  lcd_master_apb #(
    .Bus       (Bus),
    .NumEnables(NumEnables)
    `LCD_DEMO_MASTER
  ) u_master (
    .clk_i       (clk),
    .rst_ni      (rst_n),
    .psel_i      (psel),
    .penable_i   (penable),
    .pwrite_i    (pwrite),
    .paddr_i     (paddr),
    .pwdata_i    (pwdata),
    .prdata_o    (prdata),
    .pready_o    (pready),
    .pslverr_o   (unused_pslverr),
    .irq_o       (irq),
    .lcd_e_o     (e),
    .lcd_rs_o    (rs),
    .lcd_rw_o    (lcd_rw),
    .lcd_db_o    (db),
    .lcd_db_oe_o (db_oe),
    .lcd_db_i    (lcd_db),
    .i2c_scl_oe_o(scl_oe),
    .i2c_sda_oe_o(sda_oe),
    .i2c_sda_i   (sda_heard),
    .spi_csb_o   (spi_csb),
    .spi_scl_o   (spi_scl),
    .spi_sda_o   (spi_sda)
  );

  lcd_demo_parallel_flaw #(
    .Flaw  (Flaw),
    .Clocks(Parallel ? Clocks : 0)
  ) u_parallel_flaw (
    .clk_i  (clk),
    .rst_ni (rst_n),
    .e_i    (2'(e)),
    .rs_i   (rs),
    .rw_i   (lcd_rw),
    .db_i   (db),
    .db_oe_i(db_oe),
    .e_o    ({lcd_e2, lcd_e}),
    .rs_o   (parallel_rs),
    .db_o   (pad_db),
    .db_oe_o(pad_db_oe)
  );

  lcd_demo_serial_flaw #(
    .Flaw    (Flaw),
    .Clocks  (Parallel ? 0 : Clocks),
    .SdaLow  (SdaLow),
    .SdaHigh (SdaHigh),
    .SclStuck(SclStuck),
    .Frame   (Frame),
    .Spi     (Spi)
  ) u_serial_flaw (
    .clk_i   (clk),
    .rst_ni  (rst_n),
    .scl_i   (Spi ? spi_scl : !scl_oe),
    .sda_i   (Spi ? spi_sda : !sda_oe),
    .csb_i   (spi_csb),
    .rs_i    (rs),
    .scl_o   (pad_scl),
    .sda_o   (pad_sda),
    .csb_o   (lcd_csb),
    .rs_o    (serial_rs),
    .sda_oe_o(sda_driven),
    .wire_i  (lcd_sda),
    .heard_o (sda_heard)
  );

  assign lcd_rs  = Spi ? serial_rs : parallel_rs;
  assign lcd_scl = !pad_scl || Spi ? pad_scl : 1'bz;
  assign lcd_sda = sda_driven ? pad_sda : 1'bz;
  for (genvar i = 0; i < 8; i++) begin : gen_db_pad
    assign lcd_db[i] = pad_db_oe[i] ? pad_db[i] : 1'bz;
  end

endmodule
