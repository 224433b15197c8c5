// A driver that lets the parity kit check BN_* functions written in Java. This one uses BigInteger.
// Copy it, and call your own code in call(). Then run:
//   openssl-bignumber check -- java Driver.java
//
// The kit writes one request on each line, such as "BN_add<tab>1<tab>2". The driver writes one
// response for each, such as "ok<tab>3". docs/drivers.md describes the protocol.
import java.io.*;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.*;
import java.util.regex.*;

public class Driver {
  static final HexFormat HEX = HexFormat.of();
  static final SecureRandom RANDOM = new SecureRandom();
  /** The current request: the function's name, and then its arguments. */
  static String[] fields;

  public static void main(String[] args) throws IOException {
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var out = new PrintWriter(System.out);
    for (String line; (line = in.readLine()) != null; ) {
      fields = line.split("\t", -1); // -1 keeps an empty last field.
      try {
        Object result = call(fields[0]);
        out.println(result == null ? "unsupported" : "ok\t" + result);
      } catch (RuntimeException error) {
        out.println("error\t" + error.getMessage());
      }
      out.flush(); // This is optional, but lets the kit find a request that hangs sooner.
    }
  }

  /** Returns the result, with a tab between several values, or null for an unsupported function. */
  static Object call(String name) {
    return switch (name) {
      case "BN_add" -> number(1).add(number(2));
      case "BN_sub" -> number(1).subtract(number(2));
      case "BN_mul" -> number(1).multiply(number(2));
      case "BN_div" -> number(1).divide(number(2)) + "\t" + number(1).remainder(number(2));
      case "BN_mod" -> number(1).remainder(number(2));
      case "BN_nnmod" -> number(1).mod(number(2).abs());
      case "BN_exp" -> number(1).pow(number(2).abs().intValueExact());
      case "BN_mod_exp" -> modExp(number(1), number(2).abs(), number(3).abs());
      case "BN_lshift" -> number(1).shiftLeft(count(2));
      case "BN_rshift" -> shiftRight(number(1), count(2));
      case "BN_cmp" -> number(1).compareTo(number(2));
      case "BN_is_zero" -> number(1).signum() == 0;
      case "BN_is_negative" -> number(1).signum() < 0;
      case "BN_set_negative" -> fields[2].equals("1") ? number(1).abs().negate() : number(1).abs();
      case "BN_num_bits" -> number(1).abs().bitLength();
      case "BN_num_bytes" -> (number(1).abs().bitLength() + 7) / 8;
      case "BN_set_word" -> number(1);
      case "BN_get_word" -> number(1).abs().min(BigInteger.TWO.pow(64).subtract(BigInteger.ONE));
      case "BN_bin2bn" -> new BigInteger(1, HEX.parseHex(fields[1]));
      case "BN_lebin2bn" -> new BigInteger(1, reversed(HEX.parseHex(fields[1])));
      case "BN_bn2bin" -> HEX.formatHex(magnitude(number(1)));
      case "BN_bn2binpad" -> HEX.formatHex(padded(number(1), count(2)));
      case "BN_bn2lebinpad" -> HEX.formatHex(reversed(padded(number(1), count(2))));
      case "BN_hex2bn" -> parse(fields[1], "-?[0-9a-fA-F]+", 16);
      case "BN_dec2bn" -> parse(fields[1], "-?[0-9]+", 10);
      case "BN_bn2hex" -> toHex(number(1));
      case "BN_bn2dec" -> number(1).toString();
      case "BN_rand" -> rand(count(1), number(2).intValue(), number(3).intValue());
      default -> null;
    };
  }

  /** The argument in that field of the request. The first argument is field 1. */
  static BigInteger number(int field) {
    return new BigInteger(fields[field]);
  }

  /** The same for a size or a shift count. OpenSSL fails if one is negative. */
  static int count(int field) {
    if (number(field).signum() < 0) throw new ArithmeticException("negative count");
    return number(field).intValueExact();
  }

  // For a zero exponent, OpenSSL returns 1 even if the modulus is zero.
  static BigInteger modExp(BigInteger a, BigInteger e, BigInteger m) {
    return e.signum() == 0 && m.signum() == 0 ? BigInteger.ONE : a.modPow(e, m);
  }

  // BigInteger.shiftRight rounds down. OpenSSL shifts the absolute value, so it rounds toward 0.
  static BigInteger shiftRight(BigInteger a, int n) {
    return a.signum() < 0 ? a.negate().shiftRight(n).negate() : a.shiftRight(n);
  }

  // toByteArray() adds a zero byte for the sign: 128 is 00 80, and 0 is 00. OpenSSL does not.
  static byte[] magnitude(BigInteger a) {
    byte[] bytes = a.abs().toByteArray();
    return bytes[0] == 0 ? Arrays.copyOfRange(bytes, 1, bytes.length) : bytes;
  }

  // OpenSSL writes two digits for each byte, except that zero is "0". toString(16) does not pad.
  static String toHex(BigInteger a) {
    String digits = a.abs().toString(16).toUpperCase();
    String padding = a.signum() != 0 && digits.length() % 2 == 1 ? "0" : "";
    return (a.signum() < 0 ? "-" : "") + padding + digits;
  }

  static byte[] padded(BigInteger a, int size) {
    byte[] bytes = magnitude(a), result = new byte[size];
    if (bytes.length > size) throw new ArithmeticException("does not fit");
    System.arraycopy(bytes, 0, result, size - bytes.length, bytes.length);
    return result;
  }

  static byte[] reversed(byte[] bytes) {
    byte[] result = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) result[i] = bytes[bytes.length - 1 - i];
    return result;
  }

  // Parses the start of the text. Returns the value, and the number of characters that were read.
  static String parse(String text, String pattern, int radix) {
    Matcher match = Pattern.compile(pattern).matcher(text);
    return match.lookingAt() ? new BigInteger(match.group(), radix) + "\t" + match.end() : "0\t0";
  }

  // A top of 0 sets the highest bit, 1 sets the two highest bits, and -1 sets none.
  // A bottom of 1 makes the number odd.
  static BigInteger rand(int bits, int top, int bottom) {
    if (bits < Math.max(top + 1, bottom)) throw new ArithmeticException("bits too small");
    BigInteger r = new BigInteger(bits, RANDOM);
    for (int i = 0; i <= top; i++) r = r.setBit(bits - 1 - i);
    return bottom == 1 ? r.setBit(0) : r;
  }
}
