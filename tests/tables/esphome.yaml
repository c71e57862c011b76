modbus_controller:
  - id: heater
    address: 0x07
sensor:
  - platform: modbus_controller
    name: Flow temperature
    register_type: read
    address: 0x0010
    value_type: S_WORD
    unit_of_measurement: "°C"
    filters:
      - multiply: 0.1
  - platform: modbus_controller
    name: Heat delivered
    register_type: holding
    address: 32
    value_type: U_DWORD_R
    unit_of_measurement: kWh
switch:
  - platform: modbus_controller
    name: Circulation
    register_type: coil
    address: 3
