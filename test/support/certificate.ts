/** A self-signed certificate for 127.0.0.2, and its key. */
export async function makeCertificate(bench, name = 'server') {
  const [cert, key] = [bench.path(`${name}.crt`), bench.path(`${name}.key`)];
  const options = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=upio';
  const files = ['-out', cert, '-keyout', key];
  await bench.run('openssl', [...options.split(' '), '-addext', 'subjectAltName=IP:127.0.0.2', ...files]);
  return { cert, key };
}
