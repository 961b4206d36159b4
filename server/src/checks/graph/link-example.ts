/** A rule's example: two devices whose endpoints, `sensor_out` and `receiver_in`, have these bodies. */
export function linkExample(near: string, far: string): string {
  const device = (name: string, label: string, body: string): string =>
    `${name} {\n\tport {\n\t\t${label}: endpoint {\n\t\t\t${body.replaceAll('\n', '\n\t\t\t')}\n\t\t};\n\t};\n};`;
  return `${device('sensor', 'sensor_out', near)}\n${device('receiver', 'receiver_in', far)}`;
}
