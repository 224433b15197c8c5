// A driver over java.math.BigInteger. Copy it, and call your own class in answer().
//   openssl-bignumber check -- java Driver.java
import java.io.*;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.*;
import java.util.regex.*;

public class Driver {
  static final HexFormat HEX = HexFormat.of();
  static final SecureRandom RANDOM = new SecureRandom();
  static String[] fields;

  public static void main(String[] args) throws IOException {
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var out = new PrintWriter(System.out);
    for (String line; (line = in.readLine()) != null; ) {
      fields = line.split("\t", -1); // -1 keeps an empty last field.
      try {
        Object result = answer(fields[0]);
        out.println(result == null ? "unsupported" : "ok\t" + result);
      } catch (RuntimeException error) {
        out.println("error\t" + error.getMessage());
      }
      out.flush(); // After a hang, the kit then need not search for the request.
    }
  }

  static Object answer(String name) {
    return switch (name) {
      case "BN_add" -> big(1).add(big(2));
      case "BN_sub" -> big(1).subtract(big(2));
      case "BN_mul" -> big(1).multiply(big(2));
      case "BN_div" -> big(1).divide(big(2)) + "\t" + big(1).remainder(big(2));
      case "BN_mod" -> big(1).remainder(big(2));
      case "BN_nnmod" -> big(1).mod(big(2).abs());
      case "BN_exp" -> big(1).pow(big(2).abs().intValueExact());
      case "BN_mod_exp" -> modExp(big(1), big(2).abs(), big(3).abs());
      case "BN_lshift" -> big(1).shiftLeft(count(2));
      case "BN_rshift" -> shiftRight(big(1), count(2));
      case "BN_cmp" -> big(1).compareTo(big(2));
      case "BN_is_zero" -> big(1).signum() == 0;
      case "BN_is_negative" -> big(1).signum() < 0;
      case "BN_set_negative" -> fields[2].equals("1") ? big(1).abs().negate() : big(1).abs();
      case "BN_num_bits" -> big(1).abs().bitLength();
      case "BN_num_bytes" -> (big(1).abs().bitLength() + 7) / 8;
      case "BN_set_word" -> big(1);
      case "BN_get_word" -> big(1).abs().min(BigInteger.TWO.pow(64).subtract(BigInteger.ONE));
      case "BN_bin2bn" -> new BigInteger(1, HEX.parseHex(fields[1]));
      case "BN_lebin2bn" -> new BigInteger(1, reversed(HEX.parseHex(fields[1])));
      case "BN_bn2bin" -> HEX.formatHex(magnitude(big(1)));
      case "BN_bn2binpad" -> HEX.formatHex(padded(big(1), count(2)));
      case "BN_bn2lebinpad" -> HEX.formatHex(reversed(padded(big(1), count(2))));
      case "BN_hex2bn" -> parse(fields[1], "-?[0-9a-fA-F]+", 16);
      case "BN_dec2bn" -> parse(fields[1], "-?[0-9]+", 10);
      case "BN_bn2hex" -> toHex(big(1));
      case "BN_bn2dec" -> big(1).toString();
      case "BN_rand" -> rand(count(1), big(2).intValue(), big(3).intValue());
      default -> null;
    };
  }

  static BigInteger big(int field) {
    return new BigInteger(fields[field]);
  }

  static int count(int field) {
    if (big(field).signum() < 0) throw new ArithmeticException("negative count");
    return big(field).intValueExact();
  }

  // OpenSSL answers 1 before it looks at a zero modulus.
  static BigInteger modExp(BigInteger a, BigInteger e, BigInteger m) {
    return e.signum() == 0 && m.signum() == 0 ? BigInteger.ONE : a.modPow(e, m);
  }

  // BigInteger.shiftRight rounds down. OpenSSL shifts the magnitude.
  static BigInteger shiftRight(BigInteger a, int n) {
    return a.signum() < 0 ? a.negate().shiftRight(n).negate() : a.shiftRight(n);
  }

  // toByteArray() leaves room for a sign: 128 is 00 80, and 0 is 00.
  static byte[] magnitude(BigInteger a) {
    byte[] bytes = a.abs().toByteArray();
    return bytes[0] == 0 ? Arrays.copyOfRange(bytes, 1, bytes.length) : bytes;
  }

  // toString(16) pads nothing. OpenSSL writes whole bytes, but for 0.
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

  // The value, and how many characters were read.
  static String parse(String text, String number, int radix) {
    Matcher match = Pattern.compile(number).matcher(text);
    return match.lookingAt() ? new BigInteger(match.group(), radix) + "\t" + match.end() : "0\t0";
  }

  // top is -1, 0 or 1 for no, one or two top bits set. bottom is 1 for an odd number.
  static BigInteger rand(int bits, int top, int bottom) {
    if (bits < Math.max(top + 1, bottom)) throw new ArithmeticException("bits too small");
    BigInteger r = new BigInteger(bits, RANDOM);
    for (int i = 0; i <= top; i++) r = r.setBit(bits - 1 - i);
    return bottom == 1 ? r.setBit(0) : r;
  }
}
