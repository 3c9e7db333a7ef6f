//! The total error of a printed number, and its shares.

use num_traits::{Signed, ToPrimitive};
use tpk::{Explanation, Inputs, Site, Tpk};
use tpk_app::versus;
use tpk_emulators::{Ceiling, Decimal, Exact, Limit, Operation, Stop};
use tpk_languages::{Input, LANGUAGES, Limits, Source};
use tpk_tests::translate;

fn exact(text: &str) -> Exact {
    text.parse::<Decimal>().unwrap().exact()
}

/// The path of the last item that a program prints.
fn last_item(id: &str, text: &str, input: &Input) -> Explanation {
    let (machine, _) = tpk_tests::run(id, text, input);
    let last = machine.console().page.items().count() - 1;
    Explanation::of_item(&translate(id, text), input, last, Explanation::STEP_LIMIT).unwrap()
}

#[track_caller]
fn assert_adds_up(name: &str, path: &Explanation, truth: &Exact) {
    let printed = &path.steps.last().expect(name).computation.result;
    let total = path.total_error.as_ref().expect(name);
    assert!((total - (printed - truth)).abs() < exact("1e-22"), "{name}: {total}");
    let sum: f64 = path.shares.iter().map(|share| share.error).sum();
    let total = total.to_f64().unwrap();
    assert!((sum - total).abs() <= total.abs() * 1e-9 + 1e-25, "{name}: {sum} for {total}");
}

#[test]
fn the_shares_sum_to_the_total_and_that_to_the_true_error() {
    let series = [
        ("tenths", "100", 18),
        ("fibonacci", "102334155", 18),
        ("newton", "1.41421356237309504880168872421", 18),
    ];
    for (name, truth, least) in series {
        let mut count = 0;
        for about in LANGUAGES.iter().map(|language| language.about()) {
            let Some((origin, text)) = versus::example(about, name) else { continue };
            let feed = origin.own_feed(&Inputs::default());
            let input = tpk_app::engine::Engine::default().input(feed, &[]);
            let path = last_item(about.id, text, &input);
            assert_adds_up(&format!("{} {name}", about.id), &path, &exact(truth));
            count += 1;
        }
        assert!(count >= least, "{name}: {count}");
    }
}

#[test]
fn a_row_of_tpk_adds_up_in_every_language() {
    for tpk in LANGUAGES.iter().filter_map(|&language| Tpk::new(language).ok()) {
        let (row, path) = tpk.explain(&Inputs::default(), 7).unwrap();
        let path = path.unwrap();
        // A whole root is cut off, and the same steps in exact arithmetic may keep its fraction.
        if row.input.exact().is_integer() {
            let sum: f64 = path.shares.iter().map(|share| share.error).sum();
            assert!((sum - path.total_error.unwrap().to_f64().unwrap()).abs() < 1e-9);
        } else {
            assert_adds_up(tpk.about().id, &path, &row.reference.value);
        }
    }
}

#[test]
fn the_greatest_share_of_a_thousand_tenths_is_named_truly() {
    let greatest = |id: &str| {
        let (_, text) = versus::example(tpk_tests::language(id).about(), "tenths").unwrap();
        let shares = last_item(id, text, &Input::default()).shares;
        shares.into_iter().max_by(|a, b| a.error.abs().total_cmp(&b.error.abs())).unwrap()
    };
    assert!(matches!(greatest("laning-zierler").site, Site::Statement(_)));
    assert!(matches!(greatest("flow-diagrams").site, Site::Constant(_)));
    let fortran = greatest("fortran1");
    assert_eq!((fortran.operation, fortran.count), (Operation::Add, 1000));
}

/// Each program prints three times a constant that no machine can hold.
#[test]
fn a_constants_conversion_heads_the_path_and_accounts_for_its_error() {
    const CONSTANT: &str = "0.123456789012345678";
    for (id, text) in [
        (
            "fortran1",
            "      X = #\n      Y = X*3.0\n      PRINT 1, Y\n    1 FORMAT(F12.9)\n      STOP",
        ),
        ("fortran0", "X = -#\nY = -X*3\nPRINT Y\nSTOP"),
        ("laning-zierler", "x = #, y = 3x, PRINT y. STOP"),
        ("brooker", "1 v1 = #\n*v2 = v1 x 3.0\nH\n(j1)"),
        ("it", "1: Y1 <- #\n2: Y2 <- Y1 x 3\n3: TY2\n4: H"),
        ("purdue", "input i0 y1 c0 s3 f\n1 s y1 = # x 3 f\n2 o y1 f\n3 h f"),
        ("math-matic", "(1) X = # .\n(2) Y = X*3 .\n(3) PRINT-OUT Y .\n(4) STOP ."),
        ("ades", "d11 b1 = * # 3,\nb0 = f0 b1,"),
        (
            "short-code",
            "00 00 X0 03 X1 Y1\n00 00 00 00 X0 59\n00 00 00 00 ZZ 08\n%data\nX1 = 3\nY1 = #",
        ),
        ("rutishauser", "# * 3 => s\nSchluss\n%data\nreport s"),
        ("bacaic", "1. K1 . K2\n2. TAB 1\n%data\nCase 1. K1 = # K2 = 3"),
        ("pp2", "A1. c1 * c2 = v1\nN2. PECH v1; OST\nc1. #\nc2. 3\nv1. 21"),
        ("algol58", "x := # * 3; print(x)"),
        ("algol60", "begin outreal(1, # * 3) end"),
        ("pascal", "program p(output); const c = #; begin writeln(c * 3) end."),
    ] {
        let text = text.replace('#', CONSTANT);
        let path = last_item(id, &text, &Input::default());
        // A constant among the data is read by the run, and has no place in the program.
        if let Site::Constant(span) = path.steps[0].site {
            assert!(Source::new(&text).text()[span.start..span.end].ends_with(CONSTANT), "{id}");
        }
        assert_eq!(path.steps[0].computation.operands[0].1, exact(CONSTANT), "{id}");
        assert_adds_up(id, &path, &(exact(CONSTANT) * exact("3")));
    }
}

#[test]
fn a_constant_is_known_by_its_place_and_not_by_its_value() {
    // The two numerals become the same word, and only the second is used.
    let text = "x = 0.1000000001, y = 0.1, PRINT y. STOP";
    assert_adds_up("two", &last_item("laning-zierler", text, &Input::default()), &exact("0.1"));
    let text = "1: Y1 <- 1J23456789B5\n2: TY1\n3: H";
    assert_adds_up("J", &last_item("it", text, &Input::default()), &exact("123456.789"));
}

#[test]
fn a_run_that_outgrows_its_memory_ends_at_a_limit() {
    let text = "begin real s; integer k; s := 0; for k := 1 step 1 until 5000 do s := s + 0.1; outreal(1, s) end";
    let limits = Limits::default().with(Ceiling::Heap, 1000);
    let input = Input::default().with_limits(limits);
    let path = Explanation::of_item(&translate("algol60", text), &input, 0, 1_000_000).unwrap();
    assert!(matches!(path.item, Err(Stop::Limit(Limit::Operations(_)))), "{:?}", path.item);
    assert_eq!(path.total_error, None);
}
