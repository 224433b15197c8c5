// Checks a Java port of BigNumber as it is, by finding its methods by name. For Java 17 and later:
//   openssl-bignumber check --class -- java -cp build/classes ClassDriver.java com.example.BigNumber
// The class needs a constructor without arguments, setDecStr or setHexStr, and asDecStr or asHexStr.
import java.io.*;
import java.lang.reflect.*;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.*;

public class ClassDriver {
  /** What a parameter takes. */
  enum Kind {
    NUMBER, INT, UNSIGNED, BYTES, LITTLE_ENDIAN, TEXT;

    /** 0 for the usual type, more for a type that also works, and -1 for one that does not. */
    int distanceTo(Class<?> parameter) {
      List<Class<?>> types = switch (this) {
        case NUMBER -> supertypesOf(type);
        case INT -> List.of(int.class, long.class);
        case UNSIGNED -> List.of(long.class, int.class);
        case BYTES -> List.of(byte[].class);
        case LITTLE_ENDIAN -> List.of(boolean.class);
        case TEXT -> List.of(String.class, CharSequence.class, Object.class);
      };
      return types.indexOf(parameter);
    }
  }

  /** Where a method leaves its result. A parser changes its object, and also says whether it could. */
  enum Result { RETURNED, RETURNED_UNSIGNED, IN_OBJECT, IN_BUFFER, PARSED }

  /** The request's name comes first in `names`, and then what other ports call the method. */
  record Row(List<String> names, Result result, List<Kind> kinds) {}

  static Row row(String names, Result result, Kind... kinds) {
    return new Row(List.of(names.split(" ")), result, List.of(kinds));
  }

  static final List<Row> ROWS = List.of(
      row("setDword", Result.IN_OBJECT, Kind.INT),
      row("setDwordUnsigned", Result.IN_OBJECT, Kind.UNSIGNED),
      row("setQword", Result.IN_OBJECT, Kind.UNSIGNED),
      row("setBinary", Result.IN_OBJECT, Kind.BYTES, Kind.LITTLE_ENDIAN),
      row("setBinary", Result.IN_OBJECT, Kind.BYTES),
      row("setRand", Result.IN_OBJECT, Kind.INT),
      row("setHexStr", Result.PARSED, Kind.TEXT),
      row("setDecStr", Result.PARSED, Kind.TEXT),

      row("assign", Result.IN_OBJECT, Kind.NUMBER),
      row("addAssign", Result.IN_OBJECT, Kind.NUMBER),
      row("subAssign", Result.IN_OBJECT, Kind.NUMBER),
      row("mulAssign", Result.IN_OBJECT, Kind.NUMBER),
      row("divAssign", Result.IN_OBJECT, Kind.NUMBER),
      row("modAssign", Result.IN_OBJECT, Kind.NUMBER),
      row("remAssign", Result.IN_OBJECT, Kind.NUMBER),
      row("shiftLeftAssign", Result.IN_OBJECT, Kind.INT),

      row("add", Result.RETURNED, Kind.NUMBER),
      row("sub", Result.RETURNED, Kind.NUMBER),
      row("mul multiply", Result.RETURNED, Kind.NUMBER),
      row("div", Result.RETURNED, Kind.NUMBER),
      row("mod", Result.RETURNED, Kind.NUMBER),
      row("rem", Result.RETURNED, Kind.NUMBER),
      row("shiftLeft", Result.RETURNED, Kind.INT),
      row("exp", Result.RETURNED, Kind.NUMBER),
      row("modExp modPow", Result.RETURNED, Kind.NUMBER, Kind.NUMBER),

      row("compareTo", Result.RETURNED, Kind.NUMBER),
      row("isZero", Result.RETURNED),
      row("isNegative", Result.RETURNED),
      row("getNumBytes", Result.RETURNED),
      row("getNumBits", Result.RETURNED),
      row("asDwordUnsigned", Result.RETURNED_UNSIGNED),
      row("asHexStr", Result.RETURNED),
      row("asDecStr", Result.RETURNED),
      row("getBytes", Result.IN_BUFFER, Kind.BYTES, Kind.INT, Kind.LITTLE_ENDIAN),
      row("toByteVector asByteArray", Result.RETURNED, Kind.INT, Kind.LITTLE_ENDIAN),
      row("toByteVector asByteArray", Result.RETURNED, Kind.INT));

  record Offer(Row row, Method method) {}

  /** Ends a request with an answer that is not "ok". */
  static class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String answer) {
      super(answer, null, false, false);
    }
  }

  static final HexFormat HEX = HexFormat.of();
  /** By the request's name. A class may have several methods for one, with and without a flag. */
  static final Map<String, List<Offer>> OFFERS = new HashMap<>();
  static Class<?> type;
  static Constructor<?> constructor;

  public static void main(String[] args) throws IOException {
    // What the class prints must not pass for an answer.
    var out = new PrintStream(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
    System.setOut(System.err);
    findClass(args);
    findMethods();
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    // Unbuffered, so that after a hang the kit need not search for the request.
    for (String line; (line = in.readLine()) != null; ) out.print(answer(line) + "\n");
  }

  // Finding the class and its methods

  static void findClass(String[] args) {
    if (args.length != 1) quit("name the class after the driver, as in com.example.BigNumber");
    try {
      type = Class.forName(args[0]);
      constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
    } catch (ClassNotFoundException | NoClassDefFoundError error) {
      quit(error + ". Name the class with its package, and put -cp and the folder or jars of "
          + "the compiled classes before ClassDriver.java");
    } catch (NoSuchMethodException error) {
      quit(args[0] + " needs a constructor without arguments");
    }
  }

  static void findMethods() {
    var methods = new ArrayList<>(List.of(type.getMethods()));
    methods.addAll(List.of(type.getDeclaredMethods()));
    for (Row row : ROWS) {
      for (String name : row.names) {
        methods.stream()
            .filter(method -> method.getName().equalsIgnoreCase(name) && distance(method, row) >= 0)
            .min(Comparator.comparing(method -> distance(method, row)))
            .ifPresent(method -> offer(row, method));
      }
    }
    if (!OFFERS.containsKey("setDecStr") && !OFFERS.containsKey("setHexStr"))
      quit(type.getName() + " needs setDecStr(String) or setHexStr(String), by which values go in");
    if (!OFFERS.containsKey("asDecStr") && !OFFERS.containsKey("asHexStr"))
      quit(type.getName() + " needs asDecStr() or asHexStr(), by which values come out");
  }

  static void offer(Row row, Method method) {
    method.setAccessible(true);
    OFFERS.computeIfAbsent(row.names.get(0), name -> new ArrayList<>()).add(new Offer(row, method));
  }

  /** How far a method's parameters are from the usual types, or -1 if it does not fit the row. */
  static int distance(Method method, Row row) {
    Class<?>[] parameters = method.getParameterTypes();
    if ((method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE)) != 0) return -1;
    if (parameters.length != row.kinds.size()) return -1;
    int sum = 0;
    for (int i = 0; i < parameters.length; i++) {
      int distance = row.kinds.get(i).distanceTo(parameters[i]);
      if (distance < 0) return -1;
      sum += distance;
    }
    return sum;
  }

  /** The class itself comes first, and then ever more general types, without Object. */
  static List<Class<?>> supertypesOf(Class<?> start) {
    var types = new ArrayList<Class<?>>(List.of(start));
    for (int i = 0; i < types.size(); i++) {
      Class<?> parent = types.get(i).getSuperclass();
      if (parent != null && parent != Object.class) types.add(parent);
      types.addAll(List.of(types.get(i).getInterfaces()));
    }
    return types;
  }

  static void quit(String cause) {
    System.err.println("ClassDriver: " + cause);
    System.exit(2);
  }

  // Values going in and out

  static Object invoke(String name, Object number, Object... args) throws ReflectiveOperationException {
    return OFFERS.get(name).get(0).method.invoke(number, args);
  }

  static Object load(String decimal) throws ReflectiveOperationException {
    return set(constructor.newInstance(), decimal);
  }

  static Object set(Object number, String decimal) throws ReflectiveOperationException {
    if (OFFERS.containsKey("setDecStr")) invoke("setDecStr", number, decimal);
    else invoke("setHexStr", number, new BigInteger(decimal).toString(16).toUpperCase());
    return number;
  }

  static String toDecimal(Object number) throws ReflectiveOperationException {
    if (OFFERS.containsKey("asDecStr")) return String.valueOf(invoke("asDecStr", number));
    String hex = String.valueOf(invoke("asHexStr", number));
    if (!hex.matches("-?\\p{XDigit}+")) throw new Refusal("error\tasHexStr gave no hex number");
    // The sign is copied, so that a -0 shows.
    return (hex.startsWith("-") ? "-" : "") + new BigInteger(hex, 16).abs();
  }

  /** A parser's result. */
  record Parsed(boolean isAccepted, Object number) {}

  static String toField(Object result) throws ReflectiveOperationException {
    if (result == null) throw new Refusal("error\tit returned null");
    if (result instanceof byte[] bytes) return HEX.formatHex(bytes);
    if (result instanceof Parsed parsed) return parsed.isAccepted ? "1\t" + toDecimal(parsed.number) : "0";
    return type.isInstance(result) ? toDecimal(result) : result.toString();
  }

  // Answering

  /** What the steps of the current request have stored, by names such as "$x". */
  static final Map<String, Object> VARIABLES = new HashMap<>();
  /** The sum of the current request's characters. */
  static int checksum;

  static String answer(String line) {
    List<String> fields = List.of(line.split("\t", -1));
    VARIABLES.clear();
    checksum = line.chars().sum();
    try {
      if (!fields.get(0).equals("sequence")) return "ok\t" + toField(run(fields));
      var answer = new StringBuilder("ok");
      for (String text : fields.subList(1, fields.size())) {
        List<String> step = List.of(text.split(" ", -1));
        if (text.startsWith("$")) VARIABLES.put(step.get(0), run(step.subList(2, step.size())));
        else answer.append('\t').append(toField(run(step)));
      }
      return answer.toString();
    } catch (Refusal refusal) {
      return refusal.getMessage();
    } catch (ReflectiveOperationException | RuntimeException error) {
      Throwable cause = error.getCause() == null ? error : error.getCause();
      return "error\t" + cause.toString().replaceFirst("^java\\.lang\\.", "").replaceAll("\\R", " ");
    }
  }

  static Object run(List<String> step) throws ReflectiveOperationException {
    return switch (step.get(0)) {
      case "number" -> load(step.get(1));
      case "bytes" -> HEX.parseHex(step.get(1));
      case "read" -> VARIABLES.get(step.get(1));
      case "invert" -> invert((byte[]) VARIABLES.get(step.get(1)));
      case "restore" -> set(VARIABLES.get(step.get(1)), step.get(2));
      default -> call(step);
    };
  }

  static byte[] invert(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) ~bytes[i];
    return bytes;
  }

  /** Of several methods that fit, the checksum picks one, so that a request always gets the same. */
  static Offer offerFor(String name, List<String> fields) {
    if (!OFFERS.containsKey(name)) throw new Refusal("unsupported");
    // A method without a flag for the byte order is little-endian only.
    List<Offer> fitting = OFFERS.get(name).stream()
        .filter(offer -> offer.row.kinds.size() >= fields.size() || fields.get(fields.size() - 1).equals("1"))
        .toList();
    if (fitting.isEmpty()) throw new Refusal("skip");
    return fitting.get(checksum % fitting.size());
  }

  static Object call(List<String> step) throws ReflectiveOperationException {
    var fields = new ArrayList<>(step.subList(2, step.size()));
    Offer offer = offerFor(step.get(0), fields);
    if (offer.row.result == Result.IN_BUFFER) {
      // The buffer comes last, if at all. It holds other bytes, which must not show through.
      boolean isGiven = fields.size() == offer.row.kinds.size();
      fields.add(0, isGiven ? fields.remove(fields.size() - 1) : "a5".repeat(Integer.parseInt(fields.get(0))));
    }
    Object[] args = new Object[offer.row.kinds.size()];
    for (int i = 0; i < args.length; i++)
      args[i] = argument(offer.row.kinds.get(i), offer.method.getParameterTypes()[i], fields.get(i));

    Object object = argument(Kind.NUMBER, type, step.get(1));
    if (offer.row.result == Result.PARSED) return parse(offer.method, object, args[0]);
    Object returned = offer.method.invoke(object, args);
    return switch (offer.row.result) {
      case IN_OBJECT -> object;
      case IN_BUFFER -> args[0];
      case RETURNED_UNSIGNED -> returned instanceof Integer bits ? Integer.toUnsignedLong(bits) : returned;
      default -> returned;
    };
  }

  static Object argument(Kind kind, Class<?> parameter, String field) throws ReflectiveOperationException {
    if (kind != Kind.TEXT && field.startsWith("$")) return VARIABLES.get(field);
    return switch (kind) {
      case NUMBER -> load(field);
      // The low bits, since a long stands for a uint64 and an int for a uint32.
      case INT, UNSIGNED -> parameter == int.class
          ? (Object) new BigInteger(field).intValue()
          : (Object) new BigInteger(field).longValue();
      case BYTES -> HEX.parseHex(field);
      case LITTLE_ENDIAN -> field.equals("1");
      case TEXT -> field;
    };
  }

  /** A parser that returns no boolean refuses text by throwing. */
  static Parsed parse(Method method, Object number, Object text) throws ReflectiveOperationException {
    try {
      return new Parsed(!Boolean.FALSE.equals(method.invoke(number, text)), number);
    } catch (InvocationTargetException error) {
      if (method.getReturnType() == boolean.class) throw error;
      return new Parsed(false, number);
    }
  }
}
