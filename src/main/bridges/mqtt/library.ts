// A bundle of its own, so that commands without MQTT do not even parse the library.
export { connect } from 'mqtt';
