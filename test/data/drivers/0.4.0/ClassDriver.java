// A driver that lets the parity kit check a Java port of BigNumber. It finds the methods by
// reflection, so you do not need to change this file or your class. With Java 17 or later, run:
//   openssl-bignumber check --class -- java -cp build/classes ClassDriver.java com.example.BigNumber
// The class needs a no-argument constructor, setDecStr or setHexStr, and asDecStr or asHexStr.
//
// The kit writes one request on each line, such as "add<tab>1<tab>2". The driver writes one
// response for each, such as "ok<tab>3". docs/drivers.md describes the protocol.
import java.io.*;
import java.lang.reflect.*;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.*;

public class ClassDriver {
  /** What a parameter of a method means. NUMBER is an object of the class. */
  enum Param {
    NUMBER, INT, UNSIGNED, BYTES, LITTLE_ENDIAN, TEXT;

    /** How well a Java type fits: 0 is best, a higher number also works, and -1 does not work. */
    int distanceTo(Class<?> type) {
      List<Class<?>> types = switch (this) {
        case NUMBER -> supertypesOf(portClass);
        case INT -> List.of(int.class, long.class);
        case UNSIGNED -> List.of(long.class, int.class);
        case BYTES -> List.of(byte[].class);
        case LITTLE_ENDIAN -> List.of(boolean.class);
        case TEXT -> List.of(String.class, CharSequence.class, Object.class);
      };
      return types.indexOf(type);
    }
  }

  /** Where a method leaves its result. PARSED is in the object, with a flag for valid text. */
  enum Result { RETURNED, RETURNED_UNSIGNED, IN_OBJECT, IN_BUFFER, PARSED }

  /** A method to look for. The first name is that of the request, and some ports use the others. */
  record Row(List<String> names, Result result, List<Param> params) {}

  static Row row(String names, Result result, Param... params) {
    return new Row(List.of(names.split(" ")), result, List.of(params));
  }

  static final List<Row> ROWS = List.of(
      row("setDword", Result.IN_OBJECT, Param.INT),
      row("setDwordUnsigned", Result.IN_OBJECT, Param.UNSIGNED),
      row("setQword", Result.IN_OBJECT, Param.UNSIGNED),
      row("setBinary", Result.IN_OBJECT, Param.BYTES, Param.LITTLE_ENDIAN),
      row("setBinary", Result.IN_OBJECT, Param.BYTES),
      row("setRand", Result.IN_OBJECT, Param.INT),
      row("setHexStr", Result.PARSED, Param.TEXT),
      row("setDecStr", Result.PARSED, Param.TEXT),

      row("assign", Result.IN_OBJECT, Param.NUMBER),
      row("addAssign", Result.IN_OBJECT, Param.NUMBER),
      row("subAssign", Result.IN_OBJECT, Param.NUMBER),
      row("mulAssign", Result.IN_OBJECT, Param.NUMBER),
      row("divAssign", Result.IN_OBJECT, Param.NUMBER),
      row("modAssign", Result.IN_OBJECT, Param.NUMBER),
      row("remAssign", Result.IN_OBJECT, Param.NUMBER),
      row("shiftLeftAssign", Result.IN_OBJECT, Param.INT),

      row("add", Result.RETURNED, Param.NUMBER),
      row("sub", Result.RETURNED, Param.NUMBER),
      row("mul multiply", Result.RETURNED, Param.NUMBER),
      row("div", Result.RETURNED, Param.NUMBER),
      row("mod", Result.RETURNED, Param.NUMBER),
      row("rem", Result.RETURNED, Param.NUMBER),
      row("shiftLeft", Result.RETURNED, Param.INT),
      row("exp", Result.RETURNED, Param.NUMBER),
      row("modExp modPow", Result.RETURNED, Param.NUMBER, Param.NUMBER),

      row("compareTo", Result.RETURNED, Param.NUMBER),
      row("isZero", Result.RETURNED),
      row("isNegative", Result.RETURNED),
      row("getNumBytes", Result.RETURNED),
      row("getNumBits", Result.RETURNED),
      row("asDwordUnsigned", Result.RETURNED_UNSIGNED),
      row("asHexStr", Result.RETURNED),
      row("asDecStr", Result.RETURNED),
      row("getBytes", Result.IN_BUFFER, Param.BYTES, Param.INT, Param.LITTLE_ENDIAN),
      row("toByteVector asByteArray", Result.RETURNED, Param.INT, Param.LITTLE_ENDIAN),
      row("toByteVector asByteArray", Result.RETURNED, Param.INT));

  /** A method that the class has, and the row that it matches. */
  record Overload(Row row, Method method) {}

  /** Ends a request at once. Its message is the response, such as "skip" or "unsupported". */
  static class EarlyResponse extends RuntimeException {
    private static final long serialVersionUID = 1;

    EarlyResponse(String response) {
      super(response, null, false, false);
    }
  }

  static final HexFormat HEX = HexFormat.of();
  /**
   * The methods for each request name. A class may have two: with and without a byte order flag.
   */
  static final Map<String, List<Overload>> OVERLOADS = new HashMap<>();
  static Class<?> portClass;
  static Constructor<?> constructor;

  public static void main(String[] args) throws IOException {
    // Anything that the class prints goes to standard error, so that it is not read as a response.
    var out = new PrintStream(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
    System.setOut(System.err);
    findClass(args);
    findMethods();
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    // The output is not buffered, which lets the kit find a request that hangs sooner.
    for (String line; (line = in.readLine()) != null; ) out.print(respond(line) + "\n");
  }

  // Finding the class and its methods

  static void findClass(String[] args) {
    if (args.length != 1) quit("name the class after the driver, as in com.example.BigNumber");
    try {
      portClass = Class.forName(args[0]);
      constructor = portClass.getDeclaredConstructor();
      constructor.setAccessible(true);
    } catch (ClassNotFoundException | NoClassDefFoundError error) {
      quit(error + ". Name the class with its package, and put -cp and the folder or jars of "
          + "the compiled classes before ClassDriver.java");
    } catch (NoSuchMethodException error) {
      quit(args[0] + " needs a constructor without arguments");
    }
  }

  static void findMethods() {
    var methods = new ArrayList<>(List.of(portClass.getMethods()));
    methods.addAll(List.of(portClass.getDeclaredMethods()));
    for (Row row : ROWS) {
      for (String name : row.names) {
        methods.stream()
            .filter(method -> method.getName().equalsIgnoreCase(name) && distance(method, row) >= 0)
            .min(Comparator.comparing(method -> distance(method, row)))
            .ifPresent(method -> addOverload(row, method));
      }
    }
    if (!OVERLOADS.containsKey("setDecStr") && !OVERLOADS.containsKey("setHexStr"))
      quit(portClass.getName() + " needs setDecStr(String) or setHexStr(String), to receive values");
    if (!OVERLOADS.containsKey("asDecStr") && !OVERLOADS.containsKey("asHexStr"))
      quit(portClass.getName() + " needs asDecStr() or asHexStr(), to return values");
  }

  static void addOverload(Row row, Method method) {
    method.setAccessible(true);
    OVERLOADS.computeIfAbsent(row.names.get(0), name -> new ArrayList<>()).add(new Overload(row, method));
  }

  /** How well a method fits a row: 0 is best, a higher number also works, and -1 does not work. */
  static int distance(Method method, Row row) {
    Class<?>[] types = method.getParameterTypes();
    if ((method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE)) != 0) return -1;
    if (types.length != row.params.size()) return -1;
    int sum = 0;
    for (int i = 0; i < types.length; i++) {
      int distance = row.params.get(i).distanceTo(types[i]);
      if (distance < 0) return -1;
      sum += distance;
    }
    return sum;
  }

  /**
   * The class itself, and then its superclasses and interfaces, nearest first. Object is left out.
   */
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

  // Converting between the protocol's text and objects of the class

  static Object invoke(String name, Object number, Object... args) throws ReflectiveOperationException {
    return OVERLOADS.get(name).get(0).method.invoke(number, args);
  }

  static Object newNumber(String decimal) throws ReflectiveOperationException {
    return setValue(constructor.newInstance(), decimal);
  }

  static Object setValue(Object number, String decimal) throws ReflectiveOperationException {
    if (OVERLOADS.containsKey("setDecStr")) invoke("setDecStr", number, decimal);
    else invoke("setHexStr", number, new BigInteger(decimal).toString(16).toUpperCase());
    return number;
  }

  static String toDecimal(Object number) throws ReflectiveOperationException {
    if (OVERLOADS.containsKey("asDecStr")) return String.valueOf(invoke("asDecStr", number));
    String hex = String.valueOf(invoke("asHexStr", number));
    if (!hex.matches("-?\\p{XDigit}+")) throw new EarlyResponse("error\tasHexStr did not return a hex number");
    // The sign is copied as text, because BigInteger would hide a negative zero.
    return (hex.startsWith("-") ? "-" : "") + new BigInteger(hex, 16).abs();
  }

  /** The result of setHexStr or setDecStr. */
  record Parsed(boolean isAccepted, Object number) {}

  static String toField(Object result) throws ReflectiveOperationException {
    if (result == null) throw new EarlyResponse("error\tit returned null");
    if (result instanceof byte[] bytes) return HEX.formatHex(bytes);
    if (result instanceof Parsed parsed) return parsed.isAccepted ? "1\t" + toDecimal(parsed.number) : "0";
    return portClass.isInstance(result) ? toDecimal(result) : result.toString();
  }

  // Responding to requests

  /** The variables of the current request, by names such as "$x". */
  static final Map<String, Object> VARIABLES = new HashMap<>();
  /** The sum of the current request's characters. See chooseOverload. */
  static int checksum;

  /** A request is one step, or "sequence" followed by several steps. */
  static String respond(String line) {
    List<String> fields = List.of(line.split("\t", -1));
    VARIABLES.clear();
    checksum = line.chars().sum();
    try {
      if (!fields.get(0).equals("sequence")) return "ok\t" + toField(runStep(fields));
      var response = new StringBuilder("ok");
      for (String text : fields.subList(1, fields.size())) {
        List<String> step = List.of(text.split(" ", -1));
        // A step such as "$x = number 5" stores its result. Any other step adds it to the response.
        if (text.startsWith("$")) VARIABLES.put(step.get(0), runStep(step.subList(2, step.size())));
        else response.append('\t').append(toField(runStep(step)));
      }
      return response.toString();
    } catch (EarlyResponse early) {
      return early.getMessage();
    } catch (ReflectiveOperationException | RuntimeException error) {
      Throwable cause = error.getCause() == null ? error : error.getCause();
      return "error\t" + cause.toString().replaceFirst("^java\\.lang\\.", "").replaceAll("\\R", " ");
    }
  }

  static Object runStep(List<String> step) throws ReflectiveOperationException {
    return switch (step.get(0)) {
      case "number" -> newNumber(step.get(1));
      case "bytes" -> HEX.parseHex(step.get(1));
      case "read" -> VARIABLES.get(step.get(1));
      case "invert" -> invert((byte[]) VARIABLES.get(step.get(1)));
      case "restore" -> setValue(VARIABLES.get(step.get(1)), step.get(2));
      default -> callMethod(step);
    };
  }

  static byte[] invert(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) ~bytes[i];
    return bytes;
  }

  /**
   * If two overloads fit, the checksum chooses between them. Both get tested, and a request always
   * gets the same one.
   */
  static Overload chooseOverload(String name, List<String> fields) {
    if (!OVERLOADS.containsKey(name)) throw new EarlyResponse("unsupported");
    List<Overload> fitting =
        OVERLOADS.get(name).stream().filter(overload -> canHandle(overload.row, fields)).toList();
    if (fitting.isEmpty()) throw new EarlyResponse("skip");
    return fitting.get(checksum % fitting.size());
  }

  /**
   * The last field may be a byte order flag. A method without that parameter is little-endian only.
   */
  static boolean canHandle(Row row, List<String> fields) {
    boolean takesEveryField = row.params.size() >= fields.size();
    return takesEveryField || fields.get(fields.size() - 1).equals("1");
  }

  /** The step has the method's name, its object, and then its arguments. */
  static Object callMethod(List<String> step) throws ReflectiveOperationException {
    var fields = new ArrayList<>(step.subList(2, step.size()));
    Overload overload = chooseOverload(step.get(0), fields);
    if (overload.row.result == Result.IN_BUFFER) {
      // The buffer is the method's first parameter. A request has it last, or leaves it out.
      // A new buffer is not zeroed, so that the kit sees any byte that the method fails to write.
      boolean hasBuffer = fields.size() == overload.row.params.size();
      int size = Integer.parseInt(fields.get(0));
      fields.add(0, hasBuffer ? fields.remove(fields.size() - 1) : "a5".repeat(size));
    }
    Object[] args = new Object[overload.row.params.size()];
    for (int i = 0; i < args.length; i++)
      args[i] = parseArgument(overload.row.params.get(i), overload.method.getParameterTypes()[i], fields.get(i));

    Object object = parseArgument(Param.NUMBER, portClass, step.get(1));
    if (overload.row.result == Result.PARSED) return callParser(overload.method, object, args[0]);
    Object returned = overload.method.invoke(object, args);
    return switch (overload.row.result) {
      case IN_OBJECT -> object;
      case IN_BUFFER -> args[0];
      case RETURNED_UNSIGNED -> returned instanceof Integer bits ? Integer.toUnsignedLong(bits) : returned;
      default -> returned;
    };
  }

  static Object parseArgument(Param param, Class<?> type, String field) throws ReflectiveOperationException {
    if (param != Param.TEXT && field.startsWith("$")) return VARIABLES.get(field);
    return switch (param) {
      case NUMBER -> newNumber(field);
      // Java has no unsigned types: a long holds the bits of a uint64, and an int of a uint32.
      case INT, UNSIGNED -> type == int.class
          ? (Object) new BigInteger(field).intValue()
          : (Object) new BigInteger(field).longValue();
      case BYTES -> HEX.parseHex(field);
      case LITTLE_ENDIAN -> field.equals("1");
      case TEXT -> field;
    };
  }

  /** A parser refuses text by returning false, or by throwing if it returns no boolean. */
  static Parsed callParser(Method method, Object number, Object text) throws ReflectiveOperationException {
    try {
      return new Parsed(!Boolean.FALSE.equals(method.invoke(number, text)), number);
    } catch (InvocationTargetException error) {
      if (method.getReturnType() == boolean.class) throw error;
      return new Parsed(false, number);
    }
  }
}
