# Dot-source this file from $PROFILE. Where nothing is offered, PowerShell completes file names.
Register-ArgumentCompleter -Native -CommandName reliacli -ScriptBlock {
    param($current, $line, $cursor)
    $second = @{
        'example' = 'bearing-catalog.csv belt-stock bridge clutch-pair compressor-repairs.csv compressors conveyor crusher-duty drum-bearing fan-group guide-wear loader-life machining-cell mill-load motor-duty motor-winding no-failures-yet oven-ageing oven-lives.csv pinion-shaft pump-station reducer-first-try reducer-load reducer-selection reducer relay-lives.csv reversing-shaft seal-lives.csv seal-replacement seals spare-allocation test-acceleration test-acceptance test-estimate test-fixed-duration test-forecast test-machine test-mtbf test-repair-time test-sequential test-success-run transfer-line van-years'
        'completions' = 'bash zsh fish powershell'
        'bearing' = 'single set'
        'system' = 'blocks load line'
        'weibull-fit' = 'fit recurrent'
        'test-plan' = 'success-run estimate mtbf acceptance fixed-duration sequential repair-time acceleration machine forecast'
        'redundancy' = 'compare group optimize spares'
        'insulation' = 'thermal turn endurance'
        'optimal-life' = 'economic annual replacement pair wear best-load'
    }
    $flags = @{
        'bearing single' = '--name --life-unit --output-unit --radial --axial --load --load-factor --speed --kappa --viscosity --temperature --designation --type --rating --static-rating --fatigue-limit --f0 --contact-angle --e --x --y --y1 --y0 --bore --outer-diameter --pitch-diameter --viscosity-40 --viscosity-100 --contamination --arrangement --duty --l10h --catalog --scatter --reliability --target-life --columns --where --sheet --encoding --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'bearing set' = '--name --life-unit --output-unit --radial --axial --load --load-factor --speed --kappa --viscosity --temperature --designation --type --rating --static-rating --fatigue-limit --f0 --contact-angle --e --x --y --y1 --y0 --bore --outer-diameter --pitch-diameter --viscosity-40 --viscosity-100 --contamination --arrangement --duty --l10h --catalog --scatter --reliability --target-life --bearings --pairs --columns --where --sheet --encoding --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'bearing' = '--name --life-unit --output-unit --radial --axial --load --load-factor --speed --kappa --viscosity --temperature --designation --type --rating --static-rating --fatigue-limit --f0 --contact-angle --e --x --y --y1 --y0 --bore --outer-diameter --pitch-diameter --viscosity-40 --viscosity-100 --contamination --arrangement --duty --l10h --catalog --scatter --reliability --target-life --columns --where --sheet --encoding --bearings --pairs --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'system blocks' = '--name --life-unit --output-unit --components --structure --blocks --time --times --life-at --target --fleet --cut-sets --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'system load' = '--name --life-unit --output-unit --load --elements --target --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'system line' = '--name --life-unit --output-unit --machines --buffers-after --time --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'system' = '--name --life-unit --output-unit --components --structure --blocks --time --times --life-at --target --fleet --cut-sets --load --elements --machines --buffers-after --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'weibull-fit fit' = '--cl --ci --confidence-level --conf --failures --times --suspensions --censored --right-censored --survivors --confidence --sides --name --life-unit --output-unit --failure-codes --as-of --bounds --intervals --data --failure-times --suspension-times --distribution --estimator --shape --time --life-at --mode --columns --where --sheet --encoding --date-order --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'weibull-fit recurrent' = '--cl --ci --confidence-level --conf --confidence --sides --name --life-unit --output-unit --failure-codes --as-of --bounds --intervals --data --time --columns --where --sheet --encoding --date-order --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'weibull-fit' = '--cl --ci --confidence-level --conf --failures --times --suspensions --censored --right-censored --survivors --confidence --sides --name --life-unit --output-unit --failure-codes --as-of --bounds --intervals --data --failure-times --suspension-times --distribution --estimator --shape --time --life-at --mode --columns --where --sheet --encoding --date-order --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'test-plan success-run' = '--name --life-unit --output-unit --reliability --confidence --time --units --failures --test-time --acceleration --shape --sigma10 --sigma --cv --mechanism --test-sigma10 --test-cv --true-reliability --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'test-plan estimate' = '--cl --ci --confidence-level --conf --name --life-unit --output-unit --units --failures --confidence --sides --width --expected-reliability --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'test-plan mtbf' = '--cl --ci --confidence-level --conf --name --life-unit --output-unit --confidence --sides --mtbf --total-time --units --test-time --failures --stop --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'test-plan acceptance' = '--name --life-unit --output-unit --producer-risk --consumer-risk --good-reliability --bad-reliability --units --allowed-failures --failures --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'test-plan fixed-duration' = '--name --life-unit --output-unit --producer-risk --consumer-risk --good-mtbf --bad-mtbf --total-time --allowed-failures --failures --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'test-plan sequential' = '--name --life-unit --output-unit --producer-risk --consumer-risk --good-mtbf --bad-mtbf --accept-at --reject-at --failure-times --elapsed --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'test-plan repair-time' = '--name --life-unit --output-unit --producer-risk --consumer-risk --good-mttr --bad-mttr --repairs --total-time --repair-times --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'test-plan acceleration' = '--name --life-unit --output-unit --stress --test-stress --exponent --temperature --test-temperature --halving --activation-energy --temperature-exponent --time --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'test-plan machine' = '--name --life-unit --output-unit --criteria --confidence --time --target --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'test-plan forecast' = '--name --life-unit --output-unit --accept-at --reject-at --failure-times --mtbf --test-time --modes --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'test-plan' = '--name --life-unit --output-unit --reliability --confidence --time --units --failures --test-time --acceleration --shape --sigma10 --sigma --cv --mechanism --test-sigma10 --test-cv --true-reliability --cl --ci --confidence-level --conf --sides --width --expected-reliability --mtbf --total-time --stop --producer-risk --consumer-risk --good-reliability --bad-reliability --allowed-failures --good-mtbf --bad-mtbf --accept-at --reject-at --failure-times --elapsed --good-mttr --bad-mttr --repairs --repair-times --stress --test-stress --exponent --temperature --test-temperature --halving --activation-energy --temperature-exponent --criteria --target --modes --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'redundancy compare' = '--name --life-unit --output-unit --elements --time --spares --switch --standby-factor --system-mttr --risk-limit --risk-reduction --target --scheme --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'redundancy group' = '--r --q --failure-probability --mtbf --lambda --failure-rate --hazard-rate --beta --slope --weibull-shape --eta --characteristic-life --weibull-scale --b10-life --gamma --threshold --std --stdev --standard-deviation --t50 --sdlog --log-sd --dist --name --life-unit --output-unit --standby --need --spares --standby-rate --switch --mttr --crews --inspection-interval --time --target --reliability --unreliability --mttf --rate --regimes --shape --scale --b10 --t0 --location --mean --sd --cv --median --sigma --sigma10 --from --age --distribution --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'redundancy optimize' = '--name --life-unit --output-unit --elements --max-cost --max-weight --target --standby --mixing --time --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'redundancy spares' = '--r --q --failure-probability --mtbf --lambda --failure-rate --hazard-rate --beta --slope --weibull-shape --eta --characteristic-life --weibull-scale --b10-life --gamma --threshold --std --stdev --standard-deviation --t50 --sdlog --log-sd --dist --name --life-unit --output-unit --time --installed --assurance --reliability --unreliability --mttf --rate --regimes --shape --scale --b10 --t0 --location --mean --sd --cv --median --sigma --sigma10 --from --age --distribution --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'redundancy' = '--name --life-unit --output-unit --elements --time --spares --switch --standby-factor --system-mttr --risk-limit --risk-reduction --target --scheme --r --q --failure-probability --mtbf --lambda --failure-rate --hazard-rate --beta --slope --weibull-shape --eta --characteristic-life --weibull-scale --b10-life --gamma --threshold --std --stdev --standard-deviation --t50 --sdlog --log-sd --dist --standby --need --standby-rate --mttr --crews --inspection-interval --reliability --unreliability --mttf --rate --regimes --shape --scale --b10 --t0 --location --mean --sd --cv --median --sigma --sigma10 --from --age --distribution --max-cost --max-weight --mixing --installed --assurance --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'insulation thermal' = '--name --life-unit --output-unit --thermal-class --temperature-index --reference-life --halving --activation-energy --temperature --ambient --rise --hot-spot-allowance --profile --time --target-life --columns --where --sheet --encoding --date-order --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'insulation turn' = '--name --life-unit --output-unit --defect-rate --sample-breakdowns --sample-length --coverage --wire-diameter --insulated-diameter --damaged-breakdown --pair-breakdown --air-strength --fill-factor --impregnant-strength --impregnant-share --outer-conductors --inner-conductors --turn-length --slots --coils-per-phase --surge --surge-mean --surge-sd --starts --starts-per-hour --time --life-at --target --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'insulation endurance' = '--cl --ci --confidence-level --conf --confidence --sides --name --life-unit --output-unit --failure-codes --as-of --data --distribution --reference-life --temperature --columns --where --sheet --encoding --date-order --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'insulation' = '--name --life-unit --output-unit --thermal-class --temperature-index --reference-life --halving --activation-energy --temperature --ambient --rise --hot-spot-allowance --profile --time --target-life --columns --where --sheet --encoding --date-order --defect-rate --sample-breakdowns --sample-length --coverage --wire-diameter --insulated-diameter --damaged-breakdown --pair-breakdown --air-strength --fill-factor --impregnant-strength --impregnant-share --outer-conductors --inner-conductors --turn-length --slots --coils-per-phase --surge --surge-mean --surge-sd --starts --starts-per-hour --life-at --target --cl --ci --confidence-level --conf --confidence --sides --failure-codes --as-of --data --distribution --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'optimal-life economic' = '--name --life-unit --output-unit --price --price-factor --resale --running-cost --upkeep-coefficient --upkeep-exponent --upkeep-polynomial --records --obsolescence --overhaul --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'optimal-life annual' = '--name --life-unit --output-unit --price --costs --resale --interest --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'optimal-life replacement' = '--r --q --failure-probability --mtbf --lambda --failure-rate --hazard-rate --beta --slope --weibull-shape --eta --characteristic-life --weibull-scale --b10-life --gamma --threshold --std --stdev --standard-deviation --t50 --sdlog --log-sd --dist --name --life-unit --output-unit --planned-cost --failure-cost --running-cost --policy --reliability --unreliability --mttf --rate --regimes --shape --scale --b10 --t0 --location --mean --sd --cv --median --sigma --sigma10 --from --age --distribution --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'optimal-life pair' = '--name --life-unit --output-unit --base-life --mate-life --life-factor --base-wear --mate-wear --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'optimal-life wear' = '--name --life-unit --output-unit --measurements --initial --limit --alarm --law --time --sd --target-life --columns --where --sheet --encoding --date-order --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'optimal-life best-load' = '--name --life-unit --output-unit --points --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'optimal-life' = '--name --life-unit --output-unit --price --price-factor --resale --running-cost --upkeep-coefficient --upkeep-exponent --upkeep-polynomial --records --obsolescence --overhaul --costs --interest --r --q --failure-probability --mtbf --lambda --failure-rate --hazard-rate --beta --slope --weibull-shape --eta --characteristic-life --weibull-scale --b10-life --gamma --threshold --std --stdev --standard-deviation --t50 --sdlog --log-sd --dist --planned-cost --failure-cost --policy --reliability --unreliability --mttf --rate --regimes --shape --scale --b10 --t0 --location --mean --sd --cv --median --sigma --sigma10 --from --age --distribution --base-life --mate-life --life-factor --base-wear --mate-wear --measurements --initial --limit --alarm --law --time --target-life --columns --where --sheet --encoding --date-order --points --explain --get --require --set --sweep --solve --format --output --plot --figure --help'
        'check' = '--format --strict --output --help'
        'example' = '--to --help'
        'schema' = '--output --help'
        'completions' = '--help'
    }
    $choices = @{
        'bearing --type' = 'deep-groove angular-contact self-aligning thrust-ball cylindrical needle tapered spherical thrust-roller'
        'bearing --contamination' = 'clean normal slight typical severe'
        'bearing --arrangement' = 'single tandem back-to-back face-to-face'
        'bearing --format' = 'table json csv markdown html'
        'system --format' = 'table json csv markdown html'
        'weibull-fit --bounds' = 'likelihood fisher'
        'weibull-fit --distribution' = 'weibull weibull3 exponential normal lognormal best'
        'weibull-fit --estimator' = 'mle rrx rry'
        'weibull-fit --date-order' = 'day-first month-first'
        'weibull-fit --format' = 'table json csv markdown html'
        'test-plan --mechanism' = 'random ball-bearing roller-bearing bending-fatigue creep oil-ageing grease-ageing contact-erosion wear rubber-fatigue brush-wear'
        'test-plan --format' = 'table json csv markdown html'
        'test-plan --stop' = 'time failure'
        'redundancy --scheme' = 'none system_hot element_hot system_warm element_warm system_cold element_cold system_hot_repair element_hot_repair system_cold_repair element_cold_repair'
        'redundancy --format' = 'table json csv markdown html'
        'redundancy --dist' = 'fixed exponential weibull normal lognormal'
        'redundancy --standby' = 'hot warm cold'
        'redundancy --distribution' = 'fixed exponential weibull normal lognormal'
        'redundancy --mixing' = 'true false'
        'insulation --thermal-class' = 'Y A E B F H N R'
        'insulation --date-order' = 'day-first month-first'
        'insulation --format' = 'table json csv markdown html'
        'insulation --distribution' = 'lognormal weibull'
        'optimal-life --format' = 'table json csv markdown html'
        'optimal-life --dist' = 'fixed exponential weibull normal lognormal'
        'optimal-life --policy' = 'age block minimal-repair'
        'optimal-life --distribution' = 'fixed exponential weibull normal lognormal'
        'optimal-life --law' = 'linear power exponential best'
        'optimal-life --date-order' = 'day-first month-first'
        'check --format' = 'table json junit github'
    }
    $typed = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
    if ($typed.Count -le 1) {
        $offered = 'bearing system weibull-fit test-plan redundancy insulation optimal-life check example schema completions --help --version'
    } elseif ($current.StartsWith('-')) {
        $offered = $flags["$($typed[1]) $($typed[2])"]
        if (-not $offered) { $offered = $flags[$typed[1]] }
    } elseif ($typed.Count -eq 2) {
        $offered = $second[$typed[1]]
    } else {
        $offered = $choices["$($typed[1]) $($typed[-1])"]
    }
    "$offered".Split(' ') | Where-Object { $_ -and $_.StartsWith($current) } | ForEach-Object {
        [System.Management.Automation.CompletionResult]::new($_, $_, 'ParameterValue', $_)
    }
}
