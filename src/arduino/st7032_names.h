/* The names by which sketches know the ST7032's second instruction table, for command(). */
#ifndef LCD_EX_INSTRUCTION
#define ST7032_I2C_DEFAULT_ADDR 0x3E
#define LCD_EX_INSTRUCTION 0x01
#define LCD_EX_SETBIASOSC 0x10
#define LCD_EX_SETICONRAMADDR 0x40
#define LCD_EX_POWICONCONTRASTH 0x50
#define LCD_EX_FOLLOWERCONTROL 0x60
#define LCD_EX_CONTRASTSETL 0x70
#define LCD_BIAS_1_4 0x08
#define LCD_BIAS_1_5 0x00
#define LCD_ICON_ON 0x08
#define LCD_ICON_OFF 0x00
#define LCD_BOOST_ON 0x04
#define LCD_BOOST_OFF 0x00
#define LCD_FOLLOWER_ON 0x08
#define LCD_FOLLOWER_OFF 0x00
#define LCD_OSC_122HZ 0x00
#define LCD_OSC_131HZ 0x01
#define LCD_OSC_144HZ 0x02
#define LCD_OSC_161HZ 0x03
#define LCD_OSC_183HZ 0x04
#define LCD_OSC_221HZ 0x05
#define LCD_OSC_274HZ 0x06
#define LCD_OSC_347HZ 0x07
#define LCD_RAB_1_00 0x00
#define LCD_RAB_1_25 0x01
#define LCD_RAB_1_50 0x02
#define LCD_RAB_1_80 0x03
#define LCD_RAB_2_00 0x04
#define LCD_RAB_2_50 0x05
#define LCD_RAB_3_00 0x06
#define LCD_RAB_3_75 0x07
#endif
