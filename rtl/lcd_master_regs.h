/* The registers of lcd_master_apb, for C and C++. Each is 32 bits wide. */
#ifndef LCD_MASTER_REGS_H
#define LCD_MASTER_REGS_H

/* Offsets in bytes */
#define LCD_MASTER_REQUEST 0x00U    /* write: joins the queue */
#define LCD_MASTER_RESPONSE 0x04U   /* read: takes the answer to the oldest read */
#define LCD_MASTER_STATUS 0x08U     /* read; write 1 to clear an error */
#define LCD_MASTER_IRQ_ENABLE 0x0CU /* the bits of STATUS that raise irq_o */
#define LCD_MASTER_CONTROL 0x10U

/* REQUEST: an instruction for the first controller, unless these say otherwise */
#define LCD_MASTER_REQUEST_BYTE 0x00FFU
#define LCD_MASTER_REQUEST_DATA 0x0100U   /* RS high: a character, or a row of a custom one */
#define LCD_MASTER_REQUEST_READ 0x0200U   /* without DATA: the busy flag and the address */
#define LCD_MASTER_REQUEST_SECOND 0x0400U /* the controller on lcd_e_o[1] */
#define LCD_MASTER_REQUEST_BOTH 0x0800U   /* both controllers; a read takes the first */
#define LCD_MASTER_REQUEST_INIT 0x1000U   /* initialise again; the other bits do not count */

/* RESPONSE */
#define LCD_MASTER_RESPONSE_BYTE 0x00FFU
#define LCD_MASTER_RESPONSE_VALID 0x0100U

/* STATUS and IRQ_ENABLE */
#define LCD_MASTER_STATUS_IDLE 0x0001U     /* every request is done */
#define LCD_MASTER_STATUS_SPACE 0x0002U    /* the queue takes another request */
#define LCD_MASTER_STATUS_RESPONSE 0x0004U /* RESPONSE holds an answer */
#define LCD_MASTER_STATUS_TIMEOUT 0x0008U  /* error: the busy flag stayed high */
#define LCD_MASTER_STATUS_NACK 0x0010U     /* error: nobody acknowledged on I2C */
#define LCD_MASTER_STATUS_OVERFLOW 0x0020U /* error: a request met a full queue and was dropped */
#define LCD_MASTER_STATUS_ERRORS 0x0038U
#define LCD_MASTER_STATUS_LEVEL(status) (((status) >> 8) & 0xFFU) /* requests in the queue */

/* CONTROL */
#define LCD_MASTER_CONTROL_BACKLIGHT 0x0001U /* of a backpack, from the next request on */

#endif
