# Source this file from ~/.bashrc.
_reliacli_offer() {
  offered="" files=""
  if [ "$1" = 1 ]; then
    offered="bearing system weibull-fit test-plan redundancy insulation optimal-life check example schema completions --help --version"
  elif [ "${5#-}" != "$5" ]; then
    case "$2 $3" in
      "bearing single") offered="--name --life-unit --output-unit --radial --axial --load --load-factor --speed --kappa --viscosity --temperature --designation --type --rating --static-rating --fatigue-limit --f0 --contact-angle --e --x --y --y1 --y0 --bore --outer-diameter --pitch-diameter --viscosity-40 --viscosity-100 --contamination --arrangement --duty --l10h --catalog --scatter --reliability --target-life --columns --where --sheet --encoding --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "bearing set") offered="--name --life-unit --output-unit --radial --axial --load --load-factor --speed --kappa --viscosity --temperature --designation --type --rating --static-rating --fatigue-limit --f0 --contact-angle --e --x --y --y1 --y0 --bore --outer-diameter --pitch-diameter --viscosity-40 --viscosity-100 --contamination --arrangement --duty --l10h --catalog --scatter --reliability --target-life --bearings --pairs --columns --where --sheet --encoding --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "bearing"*) offered="--name --life-unit --output-unit --radial --axial --load --load-factor --speed --kappa --viscosity --temperature --designation --type --rating --static-rating --fatigue-limit --f0 --contact-angle --e --x --y --y1 --y0 --bore --outer-diameter --pitch-diameter --viscosity-40 --viscosity-100 --contamination --arrangement --duty --l10h --catalog --scatter --reliability --target-life --columns --where --sheet --encoding --bearings --pairs --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "system blocks") offered="--name --life-unit --output-unit --components --structure --blocks --time --times --life-at --target --fleet --cut-sets --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "system load") offered="--name --life-unit --output-unit --load --elements --target --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "system line") offered="--name --life-unit --output-unit --machines --buffers-after --time --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "system"*) offered="--name --life-unit --output-unit --components --structure --blocks --time --times --life-at --target --fleet --cut-sets --load --elements --machines --buffers-after --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "weibull-fit fit") offered="--cl --ci --confidence-level --conf --failures --times --suspensions --censored --right-censored --survivors --confidence --sides --name --life-unit --output-unit --failure-codes --as-of --bounds --intervals --data --failure-times --suspension-times --distribution --estimator --shape --time --life-at --mode --columns --where --sheet --encoding --date-order --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "weibull-fit recurrent") offered="--cl --ci --confidence-level --conf --confidence --sides --name --life-unit --output-unit --failure-codes --as-of --bounds --intervals --data --time --columns --where --sheet --encoding --date-order --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "weibull-fit"*) offered="--cl --ci --confidence-level --conf --failures --times --suspensions --censored --right-censored --survivors --confidence --sides --name --life-unit --output-unit --failure-codes --as-of --bounds --intervals --data --failure-times --suspension-times --distribution --estimator --shape --time --life-at --mode --columns --where --sheet --encoding --date-order --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "test-plan success-run") offered="--name --life-unit --output-unit --reliability --confidence --time --units --failures --test-time --acceleration --shape --sigma10 --sigma --cv --mechanism --test-sigma10 --test-cv --true-reliability --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "test-plan estimate") offered="--cl --ci --confidence-level --conf --name --life-unit --output-unit --units --failures --confidence --sides --width --expected-reliability --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "test-plan mtbf") offered="--cl --ci --confidence-level --conf --name --life-unit --output-unit --confidence --sides --mtbf --total-time --units --test-time --failures --stop --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "test-plan acceptance") offered="--name --life-unit --output-unit --producer-risk --consumer-risk --good-reliability --bad-reliability --units --allowed-failures --failures --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "test-plan fixed-duration") offered="--name --life-unit --output-unit --producer-risk --consumer-risk --good-mtbf --bad-mtbf --total-time --allowed-failures --failures --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "test-plan sequential") offered="--name --life-unit --output-unit --producer-risk --consumer-risk --good-mtbf --bad-mtbf --accept-at --reject-at --failure-times --elapsed --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "test-plan repair-time") offered="--name --life-unit --output-unit --producer-risk --consumer-risk --good-mttr --bad-mttr --repairs --total-time --repair-times --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "test-plan acceleration") offered="--name --life-unit --output-unit --stress --test-stress --exponent --temperature --test-temperature --halving --activation-energy --temperature-exponent --time --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "test-plan machine") offered="--name --life-unit --output-unit --criteria --confidence --time --target --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "test-plan forecast") offered="--name --life-unit --output-unit --accept-at --reject-at --failure-times --mtbf --test-time --modes --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "test-plan"*) offered="--name --life-unit --output-unit --reliability --confidence --time --units --failures --test-time --acceleration --shape --sigma10 --sigma --cv --mechanism --test-sigma10 --test-cv --true-reliability --cl --ci --confidence-level --conf --sides --width --expected-reliability --mtbf --total-time --stop --producer-risk --consumer-risk --good-reliability --bad-reliability --allowed-failures --good-mtbf --bad-mtbf --accept-at --reject-at --failure-times --elapsed --good-mttr --bad-mttr --repairs --repair-times --stress --test-stress --exponent --temperature --test-temperature --halving --activation-energy --temperature-exponent --criteria --target --modes --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "redundancy compare") offered="--name --life-unit --output-unit --elements --time --spares --switch --standby-factor --system-mttr --risk-limit --risk-reduction --target --scheme --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "redundancy group") offered="--r --q --failure-probability --mtbf --lambda --failure-rate --hazard-rate --beta --slope --weibull-shape --eta --characteristic-life --weibull-scale --b10-life --gamma --threshold --std --stdev --standard-deviation --t50 --sdlog --log-sd --dist --name --life-unit --output-unit --standby --need --spares --standby-rate --switch --mttr --crews --inspection-interval --time --target --reliability --unreliability --mttf --rate --regimes --shape --scale --b10 --t0 --location --mean --sd --cv --median --sigma --sigma10 --from --age --distribution --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "redundancy optimize") offered="--name --life-unit --output-unit --elements --max-cost --max-weight --target --standby --mixing --time --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "redundancy spares") offered="--r --q --failure-probability --mtbf --lambda --failure-rate --hazard-rate --beta --slope --weibull-shape --eta --characteristic-life --weibull-scale --b10-life --gamma --threshold --std --stdev --standard-deviation --t50 --sdlog --log-sd --dist --name --life-unit --output-unit --time --installed --assurance --reliability --unreliability --mttf --rate --regimes --shape --scale --b10 --t0 --location --mean --sd --cv --median --sigma --sigma10 --from --age --distribution --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "redundancy"*) offered="--name --life-unit --output-unit --elements --time --spares --switch --standby-factor --system-mttr --risk-limit --risk-reduction --target --scheme --r --q --failure-probability --mtbf --lambda --failure-rate --hazard-rate --beta --slope --weibull-shape --eta --characteristic-life --weibull-scale --b10-life --gamma --threshold --std --stdev --standard-deviation --t50 --sdlog --log-sd --dist --standby --need --standby-rate --mttr --crews --inspection-interval --reliability --unreliability --mttf --rate --regimes --shape --scale --b10 --t0 --location --mean --sd --cv --median --sigma --sigma10 --from --age --distribution --max-cost --max-weight --mixing --installed --assurance --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "insulation thermal") offered="--name --life-unit --output-unit --thermal-class --temperature-index --reference-life --halving --activation-energy --temperature --ambient --rise --hot-spot-allowance --profile --time --target-life --columns --where --sheet --encoding --date-order --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "insulation turn") offered="--name --life-unit --output-unit --defect-rate --sample-breakdowns --sample-length --coverage --wire-diameter --insulated-diameter --damaged-breakdown --pair-breakdown --air-strength --fill-factor --impregnant-strength --impregnant-share --outer-conductors --inner-conductors --turn-length --slots --coils-per-phase --surge --surge-mean --surge-sd --starts --starts-per-hour --time --life-at --target --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "insulation endurance") offered="--cl --ci --confidence-level --conf --confidence --sides --name --life-unit --output-unit --failure-codes --as-of --data --distribution --reference-life --temperature --columns --where --sheet --encoding --date-order --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "insulation"*) offered="--name --life-unit --output-unit --thermal-class --temperature-index --reference-life --halving --activation-energy --temperature --ambient --rise --hot-spot-allowance --profile --time --target-life --columns --where --sheet --encoding --date-order --defect-rate --sample-breakdowns --sample-length --coverage --wire-diameter --insulated-diameter --damaged-breakdown --pair-breakdown --air-strength --fill-factor --impregnant-strength --impregnant-share --outer-conductors --inner-conductors --turn-length --slots --coils-per-phase --surge --surge-mean --surge-sd --starts --starts-per-hour --life-at --target --cl --ci --confidence-level --conf --confidence --sides --failure-codes --as-of --data --distribution --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "optimal-life economic") offered="--name --life-unit --output-unit --price --price-factor --resale --running-cost --upkeep-coefficient --upkeep-exponent --upkeep-polynomial --records --obsolescence --overhaul --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "optimal-life annual") offered="--name --life-unit --output-unit --price --costs --resale --interest --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "optimal-life replacement") offered="--r --q --failure-probability --mtbf --lambda --failure-rate --hazard-rate --beta --slope --weibull-shape --eta --characteristic-life --weibull-scale --b10-life --gamma --threshold --std --stdev --standard-deviation --t50 --sdlog --log-sd --dist --name --life-unit --output-unit --planned-cost --failure-cost --running-cost --policy --reliability --unreliability --mttf --rate --regimes --shape --scale --b10 --t0 --location --mean --sd --cv --median --sigma --sigma10 --from --age --distribution --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "optimal-life pair") offered="--name --life-unit --output-unit --base-life --mate-life --life-factor --base-wear --mate-wear --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "optimal-life wear") offered="--name --life-unit --output-unit --measurements --initial --limit --alarm --law --time --sd --target-life --columns --where --sheet --encoding --date-order --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "optimal-life best-load") offered="--name --life-unit --output-unit --points --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "optimal-life"*) offered="--name --life-unit --output-unit --price --price-factor --resale --running-cost --upkeep-coefficient --upkeep-exponent --upkeep-polynomial --records --obsolescence --overhaul --costs --interest --r --q --failure-probability --mtbf --lambda --failure-rate --hazard-rate --beta --slope --weibull-shape --eta --characteristic-life --weibull-scale --b10-life --gamma --threshold --std --stdev --standard-deviation --t50 --sdlog --log-sd --dist --planned-cost --failure-cost --policy --reliability --unreliability --mttf --rate --regimes --shape --scale --b10 --t0 --location --mean --sd --cv --median --sigma --sigma10 --from --age --distribution --base-life --mate-life --life-factor --base-wear --mate-wear --measurements --initial --limit --alarm --law --time --target-life --columns --where --sheet --encoding --date-order --points --explain --get --require --set --sweep --solve --format --output --plot --figure --help" ;;
      "check"*) offered="--format --strict --output --help" ;;
      "example"*) offered="--to --help" ;;
      "schema"*) offered="--output --help" ;;
      "completions"*) offered="--help" ;;
    esac
  elif [ "$1" = 2 ]; then
    files=yes
    case "$2" in
      "example"*) offered="bearing-catalog.csv belt-stock bridge clutch-pair compressor-repairs.csv compressors conveyor crusher-duty drum-bearing fan-group guide-wear loader-life machining-cell mill-load motor-duty motor-winding no-failures-yet oven-ageing oven-lives.csv pinion-shaft pump-station reducer-first-try reducer-load reducer-selection reducer relay-lives.csv reversing-shaft seal-lives.csv seal-replacement seals spare-allocation test-acceleration test-acceptance test-estimate test-fixed-duration test-forecast test-machine test-mtbf test-repair-time test-sequential test-success-run transfer-line van-years" ;;
      "completions"*) offered="bash zsh fish powershell" ;;
      "bearing"*) offered="single set" ;;
      "system"*) offered="blocks load line" ;;
      "weibull-fit"*) offered="fit recurrent" ;;
      "test-plan"*) offered="success-run estimate mtbf acceptance fixed-duration sequential repair-time acceleration machine forecast" ;;
      "redundancy"*) offered="compare group optimize spares" ;;
      "insulation"*) offered="thermal turn endurance" ;;
      "optimal-life"*) offered="economic annual replacement pair wear best-load" ;;
    esac
  else
    case "$2 $4" in
      "bearing --type") offered="deep-groove angular-contact self-aligning thrust-ball cylindrical needle tapered spherical thrust-roller" ;;
      "bearing --contamination") offered="clean normal slight typical severe" ;;
      "bearing --arrangement") offered="single tandem back-to-back face-to-face" ;;
      "bearing --format") offered="table json csv markdown html" ;;
      "system --format") offered="table json csv markdown html" ;;
      "weibull-fit --bounds") offered="likelihood fisher" ;;
      "weibull-fit --distribution") offered="weibull weibull3 exponential normal lognormal best" ;;
      "weibull-fit --estimator") offered="mle rrx rry" ;;
      "weibull-fit --date-order") offered="day-first month-first" ;;
      "weibull-fit --format") offered="table json csv markdown html" ;;
      "test-plan --mechanism") offered="random ball-bearing roller-bearing bending-fatigue creep oil-ageing grease-ageing contact-erosion wear rubber-fatigue brush-wear" ;;
      "test-plan --format") offered="table json csv markdown html" ;;
      "test-plan --stop") offered="time failure" ;;
      "redundancy --scheme") offered="none system_hot element_hot system_warm element_warm system_cold element_cold system_hot_repair element_hot_repair system_cold_repair element_cold_repair" ;;
      "redundancy --format") offered="table json csv markdown html" ;;
      "redundancy --dist") offered="fixed exponential weibull normal lognormal" ;;
      "redundancy --standby") offered="hot warm cold" ;;
      "redundancy --distribution") offered="fixed exponential weibull normal lognormal" ;;
      "redundancy --mixing") offered="true false" ;;
      "insulation --thermal-class") offered="Y A E B F H N R" ;;
      "insulation --date-order") offered="day-first month-first" ;;
      "insulation --format") offered="table json csv markdown html" ;;
      "insulation --distribution") offered="lognormal weibull" ;;
      "optimal-life --format") offered="table json csv markdown html" ;;
      "optimal-life --dist") offered="fixed exponential weibull normal lognormal" ;;
      "optimal-life --policy") offered="age block minimal-repair" ;;
      "optimal-life --distribution") offered="fixed exponential weibull normal lognormal" ;;
      "optimal-life --law") offered="linear power exponential best" ;;
      "optimal-life --date-order") offered="day-first month-first" ;;
      "check --format") offered="table json junit github" ;;
      *) files=yes ;;
    esac
  fi
}

_reliacli() {
  local offered files word current=${COMP_WORDS[COMP_CWORD]}
  _reliacli_offer "$COMP_CWORD" "${COMP_WORDS[1]}" "${COMP_WORDS[2]}" "${COMP_WORDS[COMP_CWORD-1]}" "$current"
  COMPREPLY=()
  while IFS= read -r word; do COMPREPLY+=("$word"); done < <(
    compgen -W "$offered" -- "$current"
    [ -z "$files" ] || compgen -f -- "$current"
  )
}
complete -o filenames -F _reliacli reliacli
