#include <zephyr/device.h>
#include <zephyr/drivers/gpio.h>

static const struct device *const climate = DEVICE_DT_GET(DT_NODELABEL(climate));
static const struct gpio_dt_spec alarm_light = GPIO_DT_SPEC_GET(DT_ALIAS(alarm_light), gpios);

int main(void)
{
	printk("%d-bit samples\n", DT_PROP(DT_NODELABEL(climate), resolution));
	gpio_pin_configure_dt(&alarm_light, GPIO_OUTPUT_INACTIVE);
	return gpio_pin_set_dt(&alarm_light, !device_is_ready(climate));
}
